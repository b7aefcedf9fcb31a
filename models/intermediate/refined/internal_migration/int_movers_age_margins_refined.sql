{{ config(materialized='view') }}

select year, side, region_code, sex, age, persons
from {{ ref('int_movers_age_margins') }}
anti join {{ ref('int_district_movers_fitted') }} using (year)
union all
select year, side, region_code, fit_sex as sex, age, persons
from {{ ref('int_district_movers_fitted') }}
