{{ publish_levels(
    'sex, age, persons',
    regions=ref('int_immigrants_by_region'),
    municipalities=ref('int_immigrants_by_municipality'),
    registration_districts=ref('int_immigrants_by_registration_district'),
) }}
