{{ config(materialized='view') }}

select year, state_code, flow, persons
from {{ ref('stg_forecast_movement') }}
semi join {{ ref('int_scenario') }} using (scenario)
