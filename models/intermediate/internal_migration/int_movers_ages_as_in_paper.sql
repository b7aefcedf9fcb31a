{{ config(materialized='view') }}

select year, fit_sex, side, region_code, age, persons
from {{ ref('int_movers_by_age') }}
where side = 'origin'
union all
select year, fit_sex, 'destination' as side, region_code, age, persons
from {{ ref('int_arrivals_fitted') }}
