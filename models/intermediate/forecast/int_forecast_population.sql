-- One row per year up to the horizon, state, sex and age class: people on 1 January in the chosen scenario, from the
-- official forecast (paper, section 5.1) or else from our own projection.

{{ config(materialized='view') }}

select year, state_code, sex, age_from, age_to, persons
from {{ ref('stg_forecast_population') }}
inner join {{ ref('int_scenario') }} using (scenario)
where horizon is null or year <= horizon
{{ union_with_projection('year, state_code, sex, age, age, value::integer', 'population') }}
