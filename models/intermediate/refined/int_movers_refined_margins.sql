{{ config(materialized='view') }}

with states as (
    select
        year,
        sex as fit_sex,
        if(flow = 'internal_emigration', 'origin', 'destination') as side,
        state_code,
        least(age, {{ max_internal_age() }})::smallint as age,
        sum(persons) as state_age_total
    from {{ ref('int_cohort_migration_fitted') }}
    where flow like 'internal%' and not is_fixed
    group by all
),

districts as (
    select *, {{ parent_code('region_code') }} as state_code from {{ ref('int_movers_ages_as_in_paper') }}
)

select
    year,
    fit_sex,
    side,
    state_code,
    region_code,
    age,
    persons as seed,
    sum(persons) over (partition by year, fit_sex, side, region_code) as district_total,
    state_age_total
from districts
inner join states using (year, fit_sex, side, state_code, age)
