-- One row per year that has only totals of migrants, and sex: by how many people Austria's balance fails to close,
-- because it would need fewer than no immigrants (paper, section 6.5, step 2).

{{ config(materialized='view') }}

select year, sex, shortfall from {{ ref('int_immigrants_from_balance') }}
