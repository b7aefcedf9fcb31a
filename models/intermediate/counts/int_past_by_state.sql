{{ config(materialized='view') }}

select year, state_code, sex, age, persons, true as has_ages from {{ ref('int_counted_population') }}
union all
select year, state_code, sex, age, persons::integer, false
from {{ ref('int_recent_years') }}
anti join {{ ref('int_counted_population') }} using (year)
where quantity = 'population'
