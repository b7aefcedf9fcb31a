-- One row per fit and slice that it solved: how it ended.

{{ config(materialized='table') }}

select
    fit,
    year,
    region_id,
    sex::varchar as sex,
    status::varchar as status,
    iterations,
    residual,
    miss_before_scaling
from {{ ref_by_method('int_fits') }}
