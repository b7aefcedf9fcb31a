-- One row per year that has only totals of migrants, and sex: the shortfall of the paper's section 6.5.
-- A fitted forecast year has none, because the refined method closes its balance with more emigrants instead.

{{ config(materialized='view') }}

select year, sex, if(is_forecast, 0, shortfall) as shortfall
from {{ ref('int_immigration_shortfall') }}
left join {{ ref('int_cohort_years') }} using (year)
