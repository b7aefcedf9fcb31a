{{ publish_levels(
    'sex, age, death_probability as probability, is_adjusted',
    regions=ref('int_leaving_probabilities'),
) }}
