{{ config(materialized='view') }}

with years as (
    select distinct year, is_counted from {{ ref('int_movers_age_pattern_years') }}
)

select year, fit_sex, side, region_code, age, persons, is_counted
from {{ ref('int_movers_ages_as_in_paper') }}
inner join years using (year)
anti join {{ ref('int_movers_refined_by_district') }} using (year)
union all
select year, fit_sex, side, region_code, age, persons, false as is_counted
from {{ ref('int_movers_refined_by_district') }}
