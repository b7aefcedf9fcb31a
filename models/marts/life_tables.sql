{{ publish_levels(
    'sex, age, death_probability, survivors, life_expectancy',
    regions=ref('int_life_tables'),
) }}
