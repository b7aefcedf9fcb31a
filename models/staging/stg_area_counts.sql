-- One row per year, municipality as the file codes it and quantity: the count in the tables by "Gebietseinheiten".
-- Vienna is its 23 districts, or the one code 90001 where a table does not divide it. Internal moves are those across
-- the row's own border, so only their balance adds up to a larger area's.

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
