{{ publish_levels(
    'sex, age, persons',
    regions=ref('int_deaths_by_region'),
) }}
