with structures as not materialized (
    select * from {{ ref('int_shared_age_structure') }}
    union all
    select * from {{ ref('int_age_structure_by_scenario') }}
),

by_scenario as (
    select structures.* replace (scenarios.scenario as scenario)
    from structures
    cross join {{ ref('scenarios') }} as scenarios
    where structures.scenario is null
    union all
    select * from structures
    where scenario is not null
),

-- A group has an area or deaths only if all its members have.
members as (
    select *, grouping as region_level, count(*) over (partition by group_code) as size
    from {{ ref('int_group_members') }}
),

regions as (
    select region_level, region_id, region_code, area_km2
    from {{ ref('int_regions') }}
    left join {{ ref('region_borders') }} using (region_level, region_id)
    union all
    select members.region_level, members.region_id, group_code, case when count(area_km2) = size then sum(area_km2) end
    from members
    left join {{ ref('region_borders') }} as borders
        on member_level = borders.region_level and member_id = borders.region_id
    group by members.region_level, members.region_id, group_code, size
),

mortality as (
    select year, region_code, deaths, expected from {{ ref('int_deaths_expected') }}
    union all
    select year, group_code, sum(deaths), sum(expected)
    from {{ ref('int_deaths_expected') }}
    inner join members using (region_code)
    group by year, group_code, size
    having count(*) = size
),

with_year_before as (
    select
        *,
        persons - under_15 - from_65 as working_age,
        case when lag(year) over by_year = year - 1 then lag(persons) over by_year end as persons_before
    from by_scenario
    window by_year as (partition by scenario, region_code order by year)
)

select
    scenario,
    year,
    region_level,
    region_id,
    persons,
    median_age,
    under_15 / nullif(persons, 0) as share_under_15,
    from_65 / nullif(persons, 0) as share_65_plus,
    from_80 / nullif(persons, 0) as share_80_plus,
    100 * under_15 / nullif(working_age, 0) as youth_dependency_ratio,
    100 * from_65 / nullif(working_age, 0) as old_age_dependency_ratio,
    youth_dependency_ratio + old_age_dependency_ratio as dependency_ratio,
    100 * men / nullif(persons - men, 0) as sex_ratio,
    persons / nullif(area_km2, 0) as density,
    persons / nullif(persons_before, 0) - 1 as growth,
    deaths / expected as smr,
    {{ poisson_limit('deaths', -1) }} / expected as smr_low,
    {{ poisson_limit('deaths', 1) }} / expected as smr_high
from with_year_before
inner join regions using (region_code)
left join mortality using (year, region_code)
