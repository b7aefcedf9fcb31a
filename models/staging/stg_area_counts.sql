with totals as (
    select * from {{ source('statistics_austria', 'area_totals') }}
),

components as (
    select * from {{ source('statistics_austria', 'area_first_days') }}
),

first_days as (
    select year, municipality_code, residents_before as persons from components
    union all
    select (year + 1)::smallint as year, municipality_code, residents_after as persons from components
    where year + 1 not in (select later.year from components as later)
),

offered as (
    select year, municipality_code, sum(persons)::integer as persons, 1 as preference
    from {{ source('statistics_austria', 'area_ages') }}
    group by all
    union all
    select year, municipality_code, persons, 2 from totals
    union all
    select year, municipality_code, persons, 3 from first_days
)

select year, municipality_code, 'residents' as quantity, persons from offered
-- A table that divides Vienna comes before one that does not.
qualify
    rank() over (
        partition by year, {{ state_of_municipality('municipality_code') }}
        order by municipality_code = {{ undivided_vienna() }}, preference
    ) = 1
union all
select year, municipality_code, 'foreigners' as quantity, persons
from {{ source('statistics_austria', 'area_foreigners') }}
union all
select year, municipality_code, quantity, persons
from {{ source('statistics_austria', 'area_events') }}
unpivot (persons for quantity in (births, deaths))
union all
select year, municipality_code, quantity, persons
from {{ source('statistics_austria', 'area_external_moves') }}
unpivot (persons for quantity in (immigrants, emigrants))
union all
select year, municipality_code, quantity, persons
from {{ source('statistics_austria', 'area_internal_moves') }}
unpivot (persons for quantity in (internal_arrivals, internal_departures))
