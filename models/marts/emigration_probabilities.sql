{{ publish_levels(
    'sex, age, probability, is_adjusted',
    regions=ref('int_emigration_probabilities'),
) }}
