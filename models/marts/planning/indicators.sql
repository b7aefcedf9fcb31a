with members as not materialized (
    select * from {{ ref('int_people_by_scenario') }}
    inner join {{ ref('int_area_members') }} using (region_code)
),

lists as (
    select
        scenario,
        year,
        region_level,
        region_id,
        list(by_age) as parts,
        sum(list_sum(by_age)) as persons,
        coalesce(sum(list_sum(by_age)) filter (sex = 'm'), 0) as men
    from members
    group by all
),

people as (
    select
        * exclude (parts),
        [list_sum([part[age] for part in parts]) for age in range(1, {{ max_age() }} + 2)] as by_age
    from lists
),

broad_ages as (
    select
        *,
        {{ aged(0, 14) }} as under_15,
        {{ aged(15, 64) }} as working_age,
        {{ aged(65, max_age()) }} as from_65,
        {{ aged(80, max_age()) }} as from_80
    from people
),

year_before as (
    select scenario, year + 1 as year, region_level, region_id, sum(list_sum(by_age)) as persons_before
    from members
    group by all
),

-- A group has an area or deaths only if all its members have.
areas as (
    select areas.region_level, areas.region_id, sum(area_km2) as area_km2
    from {{ ref('int_area_members') }} as areas
    inner join {{ ref('region_borders') }} as borders
        on member_level = borders.region_level and member_id = borders.region_id
    group by areas.region_level, areas.region_id, member_count
    having count(*) = member_count
),

mortality as (
    select year, region_level, region_id, sum(deaths) as deaths, sum(expected) as expected
    from {{ ref('int_deaths_expected') }}
    inner join {{ ref('int_area_members') }} using (region_code)
    group by year, region_level, region_id, member_count
    having count(*) = member_count
)

select
    scenario,
    year,
    region_level,
    region_id,
    persons,
    {{ median_age() }} as median_age,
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
from broad_ages
left join year_before using (scenario, year, region_level, region_id)
left join areas using (region_level, region_id)
left join mortality using (year, region_level, region_id)
