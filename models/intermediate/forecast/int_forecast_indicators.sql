-- One row per year, state or country, and indicator: life expectancy and fertility in the chosen scenario, from the
-- official forecast (paper, section 5.1) or else from our own projection.

{{ config(materialized='view') }}

select year, region_code, indicator, sex, age, value
from {{ ref('int_official_indicators') }}
{{ union_with_projection('year, state_code, quantity, sex, age, value', 'indicators') }}
