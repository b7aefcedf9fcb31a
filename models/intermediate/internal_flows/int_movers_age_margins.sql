{{ config(materialized='view') }}

select year, side, region_code, sex, age, persons
from {{ ref('int_movers_by_age') }}
where side = 'origin' and persons > 0
union all
select year, 'destination' as side, region_code, sex, age, persons
from {{ ref('int_arrivals_fitted') }}
where persons > 0
