-- One row per year, fitted sex, destination district and age: arrivals as a seed, with the district's arrivals and
-- the country's leavers of that age as the totals to meet (paper, section 6.8.3).

{{ config(materialized='view') }}

with leavers as (
    select year, fit_sex, age, sum(persons) as leavers_of_age
    from {{ ref('int_movers_by_age') }}
    where side = 'origin'
    group by all
),

arrivals as (
    select year, fit_sex, region_code, age, persons, total
    from {{ ref('int_movers_by_age') }}
    where side = 'destination'
),

missing as (
    select year, fit_sex, age from leavers
    anti join arrivals using (year, fit_sex, age)
),

-- The two sides' exports may differ by a mover of a rare age, who can then arrive anywhere.
at_missing_ages as (
    select distinct year, fit_sex, region_code, missing.age, total * 1e-6 as persons, total
    from arrivals
    inner join missing using (year, fit_sex)
),

cells as (
    select * from arrivals
    union all
    select * from at_missing_ages
)

select
    year,
    fit_sex,
    region_code,
    age,
    persons as seed,
    total as arrivals,
    coalesce(leavers_of_age, 0) as leavers_of_age
from cells
left join leavers using (year, fit_sex, age)
