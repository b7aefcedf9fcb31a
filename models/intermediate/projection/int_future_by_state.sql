-- One row per scenario, 1 January that is not counted, state, sex and age: its people, from the official forecast
-- (paper, section 5.1) as far as that goes, and else from our own projection.

{{ config(materialized='view') }}

select scenario, year, state_code, sex, age, persons
from {{ ref('int_official_population') }}
inner join {{ ref('int_scenarios') }} using (scenario)
where year > counts_until
union all
select scenario, year, state_code, sex, age, persons::integer
from {{ ref('int_projection') }}
inner join {{ ref('int_scenarios') }} using (scenario)
where quantity = 'population' and year > last_official_year
