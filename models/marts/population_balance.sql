{{ publish_levels(
    'cells.* exclude (year, region_code)',
    regions=ref('int_population_balance'),
) }}
