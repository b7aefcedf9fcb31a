-- One row per year, district of Vienna, sex and age: the people to spread over registration districts (paper,
-- section 6.1, step 8).
-- The pattern is the nearest year of the weights. Without them there are no rows.

{{ config(materialized='view') }}

{{ vienna_totals(
    ref('int_population_by_municipality'),
    years=ref('int_population_years'),
    weights='(select pattern_id as year from ' ~ ref('int_population_vienna_weights') ~ ')',
) }}
