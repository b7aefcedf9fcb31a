{{ publish_levels(
    'sex, age, persons',
    regions=ref('int_internal_immigrants_by_region'),
    ids=ref('int_internal_regions'),
) }}
