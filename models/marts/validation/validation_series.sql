-- One row per scenario, quantity, year and breakdown: the model's expected value beside the reference.

{{ config(materialized='table') }}

with series as (
    {{ validation_series(ref_by_method('int_expected_scenarios'), ref('int_validation_reference')) }}
)

select
    scenario,
    quantity,
    period,
    year,
    region_id,
    destination_id,
    sex::varchar as sex,
    age_group,
    simulated,
    reference,
    is_counted
from series
