-- One row per year before the horizon, state and flow: births, deaths and migrants in the chosen scenario, from the
-- official forecast (paper, section 5.1) or else from our own projection.

{{ config(materialized='view') }}

select year, state_code, flow, persons
from {{ ref('stg_forecast_movement') }}
inner join {{ ref('int_scenario') }} using (scenario)
where horizon is null or year < horizon
{{ union_with_projection('year, state_code, quantity, value::integer', 'events') }}
