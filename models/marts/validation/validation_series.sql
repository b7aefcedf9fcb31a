-- One row per scenario, quantity, year and breakdown: the model's expected value beside the reference.

{{ config(materialized='table') }}

-- A smaller scale has the same expected value, so SC7 is left to the agents.
with expected as (
    select scenario, quantity, year, state_code, destination_code, sex, age, persons
    from {{ ref('int_expected_runs') }}
    inner join {{ ref('int_simulation_scenarios') }} using (migration_model, first_year)
    where scale = 1 and year - (quantity = 'population')::integer <= last_year
),

series as (
    {{ validation_series('expected', ref('int_validation_reference')) }}
)

select scenario, quantity, period, year, region_id, destination_id, sex, age_group, simulated, reference, is_counted
from series
