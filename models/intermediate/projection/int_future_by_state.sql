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
