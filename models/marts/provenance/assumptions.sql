-- One row per indicator, region and year of the user's assumptions for the chosen scenario, as the file gives them.
-- Empty for an official variant.

{{ config(materialized='table') }}

select scenario, indicator, {{ assumed_region_id() }} as region_id, year, value
from {{ of_chosen_scenario(ref('stg_assumptions')) }}
order by all
