{{ config(materialized='view') }}

{{ vienna_totals(
    ref('int_population_by_municipality'),
    years=ref('int_population_years'),
    weights='(select pattern_id as year from ' ~ ref('int_population_vienna_weights') ~ ')',
) }}
