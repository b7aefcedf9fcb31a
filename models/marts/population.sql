{{ publish_levels(
    'sex, age, persons',
    regions=ref('int_population_by_region'),
    municipalities=ref('int_population_by_municipality'),
    registration_districts=ref('int_population_by_registration_district'),
) }}
