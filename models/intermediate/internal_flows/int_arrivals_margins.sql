{{ config(materialized='view') }}

with years as (
    select distinct year, has_sex from {{ ref('int_movers_age_pattern_years') }}
),

movers as (
    select year, {{ as_sex("if(has_sex, sex, 'all')") }} as fit_sex, side, region_code, sex, age, persons
    from {{ ref('int_movers_by_age') }}
    inner join years using (year)
),

of_each_age as (
    select
        year,
        fit_sex,
        age,
        sum(if(side = 'origin', persons, 0)) as leavers_of_age,
        sum(if(side = 'origin', 0, persons)) = 0 as lacks_arrivals
    from movers
    group by all
),

of_each_district as (
    select year, region_code, sex, sum(persons) as arrivals from movers
    where side = 'destination'
    group by all
)

select
    year,
    fit_sex,
    region_code,
    sex,
    age,
    -- The two sides' exports may differ by a mover of a rare age, who can then arrive anywhere.
    if(lacks_arrivals, arrivals * 1e-6, persons) as seed,
    arrivals,
    leavers_of_age
from movers
-- Every row has its match. With inner joins, DuckDB would first multiply districts by ages.
left join of_each_district using (year, region_code, sex)
left join of_each_age using (year, fit_sex, age)
where side = 'destination'
