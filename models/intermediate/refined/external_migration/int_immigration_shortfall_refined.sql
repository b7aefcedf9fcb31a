{{ config(materialized='view') }}

select year, sex, if(is_forecast, 0, shortfall) as shortfall
from {{ ref('int_immigration_shortfall') }}
left join {{ ref('int_cohort_years') }} using (year)
