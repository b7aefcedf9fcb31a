{{ config(
    materialized='table_function',
    parameters=['scenario_names', 'areas', 'age_ranges', 'sexes', 'first_year', 'last_year'],
) }}

with codes as (
    select region_id, min(region_code) as region_code, min(region_level) as region_level from {{ ref('int_regions') }}
    group by region_id
),

named as (
    select
        area,
        region_code,
        min(region_id) as region_id,
        arg_min(region_level, region_id) as region_level
    from (select unnest(areas, recursive := true)) as given
    left join codes using (region_id)
    where case when region_code is null then error('There is no region with the id ' || region_id || '.') else true end
    group by all
),

-- A region's code begins with that of each region around it.
outermost as (
    select * from named as part
    where not exists (
        select 1 from named as whole
        where
            whole.area = part.area
            and whole.region_code < part.region_code
            and (whole.region_code = 0 or starts_with(part.region_code::varchar, whole.region_code::varchar))
    )
),

ranges as (
    select distinct ages[1] as age_from, least(ages[2], {{ max_age() }}) as age_to
    from (select unnest(age_ranges) as ages) as given
),

people as (
    select scenario, year, region_level, region_id, age, sum(persons) as persons
    from {{ ref('population_by_scenario') }}
    where
        list_contains(scenario_names, scenario)
        and list_contains([place.region_id for place in areas], region_id)
        and list_contains(sexes, sex)
        and year between first_year and last_year
    group by all
),

members as (
    select
        scenario,
        year,
        area,
        region_code,
        age_from,
        age_to,
        sum(case when age between age_from and age_to then persons else 0 end) as persons
    from people
    inner join outermost using (region_level, region_id)
    cross join ranges
    group by all
)

select * from ({{ with_range('members', both_sexes='len(list_distinct(sexes)) = 2') }})
order by scenario, year, area, age_from, age_to
