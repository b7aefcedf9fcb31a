{{ config(materialized='table') }}

with assumed as (
    select scenario, indicator, region_code, year, value
    from {{ ref('stg_assumptions') }}
    semi join {{ ref('scenarios') }} using (scenario)
    union all
    select scenario, indicator, region_code, year, value
    from {{ assumed_by_trend() }}
    inner join {{ ref('scenarios') }} on kind = 'trend' and year < last_year + 10
)

select scenario, indicator, {{ assumed_region_id() }} as region_id, year, value
from assumed
order by all
