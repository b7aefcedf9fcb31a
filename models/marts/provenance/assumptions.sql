-- One row per indicator, region and year of the user's assumptions for the chosen scenario, as the file gives them.
-- Empty for an official variant.

{{ config(materialized='table') }}

select scenario, indicator, if(region_code = 0, 'AT', 'AT-' || region_code) as region_id, year, value
from {{ of_chosen_scenario(ref('stg_assumptions')) }}
order by all
