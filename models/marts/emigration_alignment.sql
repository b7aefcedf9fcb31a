{{ publish_levels(
    'sex, age, factor',
    regions=ref('int_alignment_by_region'),
) }}
