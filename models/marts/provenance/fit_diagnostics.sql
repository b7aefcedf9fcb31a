{{ config(materialized='table') }}

with fits as (
    select * from {{ ref_by_method('int_fits') }}
    {% if has_backtest() %}
        union all
        {{ diagnostics_of(
            ref('int_backtest_fits'),
            "flow || '_backtest' || if(method = 'paper', '', '_' || method)",
            region_id="'AT-' || state_code",
        ) }}
    {% endif %}
)

select
    fit,
    year,
    region_id,
    sex::varchar as sex,
    status::varchar as status,
    iterations,
    residual,
    miss_before_scaling
from fits
