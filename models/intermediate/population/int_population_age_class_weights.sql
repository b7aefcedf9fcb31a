-- Only the main variant of the forecast has single ages. They guide the other variants' age groups.
{% set main_variant %}
    (
        select year, state_code, sex, age_from as age, persons from {{ ref('stg_forecast_population') }}
        where scenario = 'main' and age_from = age_to
            and year > (select max(year) from {{ ref('int_population_observed_by_state') }})
    )
{% endset %}

{{ age_class_weights(ref('int_population_classes_by_state'), guide=main_variant) }}
