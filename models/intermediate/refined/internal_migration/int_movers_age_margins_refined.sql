-- One row per year, fitted sex, side, district and age: leavers and arrivals, fitted to the districts' cohorts, or
-- else by the paper's sections 6.8.2 and 6.8.3.

{{ config(materialized='view') }}

select year, fit_sex, side, region_code, age, persons, is_counted
from {{ ref('int_movers_age_margins') }}
anti join {{ ref('int_district_movers_fitted') }} using (year)
union all
select year, fit_sex, side, region_code, age, persons, false as is_counted
from {{ ref('int_district_movers_fitted') }}
