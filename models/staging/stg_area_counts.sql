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
)

select year, municipality_code, 'residents' as quantity, persons from totals
union all
select year, municipality_code, 'residents' as quantity, persons from first_days
anti join totals using (year)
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
