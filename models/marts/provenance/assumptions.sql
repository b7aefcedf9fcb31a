{{ config(materialized='table') }}

select scenario, indicator, {{ assumed_region_id() }} as region_id, year, value
from {{ of_chosen_scenario(ref('stg_assumptions')) }}
order by all
