-- One row per year with flows and each year that lends it the ages of movers, as in the paper's section 6.8.2.
-- The refined method sets each sex's ages wherever they are not counted, so it fits the sexes of those years
-- apart.

{{ config(materialized='view') }}

select year, pattern_year, pattern_id, is_counted, has_sex or not is_counted as has_sex
from {{ ref('int_movers_age_pattern_years') }}
