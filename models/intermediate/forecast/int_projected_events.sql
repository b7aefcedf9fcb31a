{{ config(materialized='view') }}

select year, state_code, quantity as flow, sex, age, persons
from {{ ref('int_recent_years') }}
cross join {{ chosen_scenario() }}
where quantity <> 'population' and year < counts_until
union all
select year, state_code, quantity as flow, sex, age, persons
from {{ of_chosen_scenario(ref('int_projection')) }}
where quantity <> 'population' and year > last_official_events
