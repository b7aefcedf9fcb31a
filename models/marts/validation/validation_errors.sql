{{ config(materialized='table') }}

with errors as (
    {{ validation_errors(ref('validation_series')) }}
)

select
    scenario,
    quantity,
    period,
    region_id,
    destination_id,
    sex,
    age_group,
    e_min,
    e_max,
    first_year,
    last_year,
    is_counted
from errors
