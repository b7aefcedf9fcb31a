{{ config(materialized='view') }}

select * exclude (scenario) from ({{ events_by_scenario(chosen_scenario()) }})
