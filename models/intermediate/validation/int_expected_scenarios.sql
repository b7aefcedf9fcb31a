{{ config(materialized='view') }}

-- A smaller scale has the same expected value, so SC7 is left to the agents.
select scenario, quantity, year, state_code, destination_code, sex, age, persons
from {{ ref('int_expected_runs') }}
inner join {{ ref('int_simulation_scenarios') }} using (migration_model, first_year)
where scale = 1 and year - (quantity = 'population')::integer <= last_year
