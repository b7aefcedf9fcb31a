{{ publish_levels(
    'sex, age, probability, is_adjusted',
    regions=ref('int_internal_emigration_probabilities'),
    ids=ref('int_internal_regions'),
) }}
