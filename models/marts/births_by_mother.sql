{{ publish_levels(
    'age, persons',
    regions=ref('int_births_by_mother_by_region'),
) }}
