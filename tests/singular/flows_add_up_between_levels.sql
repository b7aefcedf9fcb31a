-- Departures of each region, against those of its parent. Municipal flows may cover fewer years than the districts'.
-- Two levels show the same municipal flows, so a few years are read through the mart, and all where they are held.
with departures as (
    select year, region_level, origin_id as region_id, sex, sum(persons) as persons
    from {{ ref('interregional_flows') }}
    where region_level not like 'municipalities%' or year in (1980, 2000, 2020, 2040, 2060, 2080, 2100)
    group by all
),

origins as (
    select year, origin_code as region_code, sex, persons from {{ ref('int_flows_by_municipality') }}
),

held as (
    {{ sum_to_districts('origins', keys='sex') }}
),

families as (
    select year, regions.parent_level as region_level, regions.parent_id as region_id, sex, sum(persons) as of_children
    from departures
    inner join {{ ref('regions') }} as regions using (region_level, region_id)
    group by year, regions.region_level, regions.parent_level, regions.parent_id, sex
    union all
    select year, 'districts_districts' as region_level, region_id, sex, persons
    from held
    left join {{ ids_at('districts_districts', ref('int_regions')) }} using (region_code)
)

select *
from families
left join departures using (year, region_level, region_id, sex)
where not coalesce(abs(of_children - persons) <= 1e-6, false)
