-- One row per year, fitted sex, side, district and age: leavers and arrivals, the two age margins of the full
-- table of moves (paper, section 6.8.4).

{{ config(materialized='view') }}

with both_sides as (
    select year, fit_sex, side, region_code, age, persons
    from {{ ref('int_movers_by_age') }}
    where side = 'origin'
    union all
    select year, fit_sex, 'destination' as side, region_code, age, persons
    from {{ ref('int_arrivals_fitted') }}
),

years as (
    select distinct year, is_counted from {{ ref('int_movers_age_pattern_years') }}
)

select year, fit_sex, side, region_code, age, persons, is_counted
from both_sides
inner join years using (year)
