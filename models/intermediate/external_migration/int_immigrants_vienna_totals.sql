-- One row per year, district of Vienna, sex and age: the immigrants to spread over registration districts (paper,
-- section 6.5, step 6).
-- The pattern is the nearest year with a population by registration district.

{{ config(materialized='view') }}

{{ vienna_totals(
    ref_by_method('int_immigrants_by_municipality'),
    years=ref('int_immigrants_to_spread'),
    weights=ref('int_population_in_vienna'),
) }}
