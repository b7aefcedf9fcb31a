{{ publish_levels(
    'sex, persons',
    regions=ref('int_births_by_region'),
) }}
