{{ config(
    materialized='table_function',
    parameters=['scenario_names', 'areas', 'age_ranges', 'sexes', 'first_year', 'last_year'],
) }}

with named as (
    select distinct area, region_code
    from (select unnest(areas, recursive := true)) as given
    left join {{ ref('int_regions') }} using (region_id)
    where case when region_code is null then error('There is no region with the id ' || region_id || '.') else true end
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

members as (
    select
        scenario, year, area, region_code, age_from, age_to,
        coalesce(sum({{ aged('age_from', 'age_to') }}), 0) as persons
    from {{ ref('int_people_by_scenario') }}
    inner join outermost using (region_code)
    cross join ranges
    where
        list_contains(scenario_names, scenario)
        and list_contains(sexes, sex::varchar)
        and year between first_year and last_year
    group by all
)

select * from ({{ with_range('members', 'ranges', both_sexes='len(list_distinct(sexes)) = 2') }})
order by scenario, year, area, age_from, age_to
