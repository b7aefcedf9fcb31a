with estimated as (
    select * from {{ ref('int_backtest_places') }}
    where year in (
        select counts.year from {{ ref('int_backtest_counts') }} as counts
        where counts.has_ages
    )
),

runs as (
    select distinct method, year from estimated
),

counted as (
    select method, year, region_code, sex, age // 5 * 5 as age_from, sum(persons) as counted
    from {{ ref('int_population_observed_by_municipality') }}
    inner join runs using (year)
    group by all
)

select
    method,
    year,
    {{ state_of_municipality('region_code') }} as state_code,
    region_code,
    sex,
    age_from,
    coalesce(persons, 0) as persons,
    coalesce(counted, 0) as counted
from estimated
full join counted using (method, year, region_code, sex, age_from)
