-- One row per year, state and flow: births, deaths and migrants in the chosen forecast variant (paper, section
-- 5.1).

{{ config(materialized='view') }}

select year, state_code, flow, persons
from {{ ref('stg_forecast_movement') }}
semi join {{ ref('int_scenario') }} using (scenario)
