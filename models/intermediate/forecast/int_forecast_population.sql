-- One row per year, state, sex and age class: people on 1 January in the chosen forecast variant (paper, section
-- 5.1).

{{ config(materialized='view') }}

select year, state_code, sex, age_from, age_to, persons
from {{ ref('stg_forecast_population') }}
semi join {{ ref('int_scenario') }} using (scenario)
