{{ config(materialized='view') }}

select year, fit_sex, side, region_code, age, persons
from {{ ref('int_movers_ages_as_in_paper') }}
anti join {{ ref('int_movers_refined_by_district') }} using (year)
union all
select year, fit_sex, side, region_code, age, persons
from {{ ref('int_movers_refined_by_district') }}
