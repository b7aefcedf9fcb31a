{{ config(materialized='view') }}

{{ publish_levels(
    'sex, age, emigration_probability as probability',
    regions=ref('int_leaving_probabilities'),
) }}
