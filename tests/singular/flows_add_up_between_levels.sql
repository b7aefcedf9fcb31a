-- Departures of each region, against those of its parent. Municipal flows may cover fewer years than the districts'.
with departures as (
    select year, region_level, origin_id as region_id, sex, sum(persons) as persons
    from {{ ref('interregional_flows') }}
    group by all
),

families as (
    select year, regions.parent_level as region_level, regions.parent_id as region_id, sex, sum(persons) as of_children
    from departures
    inner join {{ ref('regions') }} as regions using (region_level, region_id)
    group by year, regions.region_level, regions.parent_level, regions.parent_id, sex
)

select *
from families
left join departures using (year, region_level, region_id, sex)
where not coalesce(abs(of_children - persons) <= 1e-6, false)
