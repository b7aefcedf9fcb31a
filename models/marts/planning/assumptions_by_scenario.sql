-- One row per scenario of the user's own, indicator, region and year: what its file assumes.

{{ config(materialized='table') }}

select scenario, indicator, if(region_code = 0, 'AT', 'AT-' || region_code) as region_id, year, value
from {{ ref('stg_assumptions') }}
semi join {{ ref('scenarios') }} using (scenario)
order by all
