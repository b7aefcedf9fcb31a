-- One row per year after the workbooks that does not follow the official forecast (paper, section 5.1), state, flow,
-- sex and age: our projection's events. They add up along its cohorts, so the marts take them as they are.
-- Births by the child's sex and moves between the states have no age.

{{ config(materialized='view') }}

select year, state_code, quantity as flow, sex, age, persons
from {{ ref('int_recent_years') }}
cross join {{ chosen_scenario() }}
where quantity <> 'population' and year < counts_until
union all
select year, state_code, quantity as flow, sex, age, persons
from {{ of_chosen_scenario(ref('int_projection')) }}
where quantity <> 'population' and year > last_official_events
