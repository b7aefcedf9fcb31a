{{ config(materialized='view') }}

{{ vienna_totals(
    ref_by_method('int_immigrants_by_municipality'),
    years=ref('int_immigrants_to_spread'),
    weights=ref('int_population_in_vienna'),
) }}
