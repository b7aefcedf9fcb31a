-- One row per year, state or country, and indicator: life expectancy and fertility in the chosen forecast variant
-- (paper, section 5.1).

{{ config(materialized='view') }}

select year, region_code, indicator, sex, age, value
from {{ ref('stg_forecast_indicators') }}
semi join {{ ref('int_scenario') }} using (scenario)
