{{ config(materialized='view') }}

{{ vienna_totals(
    ref_by_method('int_immigrants_by_municipality'),
    years=ref('int_immigrants_to_spread'),
    weights='(select year from ' ~ whole_rows() ~ ' where region_code > 99999)',
) }}
