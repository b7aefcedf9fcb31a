-- One row per scenario, quantity, period and breakdown: the expected run's worst relative errors (paper, section
-- 7).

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
