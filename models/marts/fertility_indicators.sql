{{ publish_levels(
    'total_fertility_rate, mean_age_at_childbearing',
    regions=ref('int_fertility_indicators'),
) }}
