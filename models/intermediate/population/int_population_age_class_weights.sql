-- One row per year, state, sex and age that is known only as part of an age class: its weight in that class
-- (paper, section 6.1, step 6).
-- Only the forecast's main variant has single ages, so they guide the other variants. Elsewhere the nearest years
-- do.

with main_variant as (
    select year, state_code, sex, age_from as age, persons
    from {{ ref('stg_forecast_population') }}
    inner join {{ ref('int_population_years') }} using (year)
    where scenario = 'main' and age_from = age_to and source = 'forecast'
)

select * from ({{ age_class_weights(ref('int_population_classes_by_state'), guide='main_variant') }})
