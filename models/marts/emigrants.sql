{{ publish_levels(
    'sex, age, persons',
    regions=ref('int_emigrants_by_region'),
    municipalities=ref('int_emigrants_by_municipality'),
) }}
