{{ config(tags='by_scenario') }}

with regions as (
    -- A territory that appears at several levels goes by the coarsest.
    select region_code, arg_min(region_level, fineness) as member_level, arg_min(region_id, fineness) as member_id
    from {{ ref('int_regions') }}
    inner join {{ ref('region_levels') }} using (region_level)
    group by all
),

-- Each undivided region, with itself and every region around it. A larger region has a smaller code.
around as (
    select distinct
        region_code as smallest_code,
        unnest([region_code, region_code // 100, region_code // 10000, region_code // 1000000, 0]) as region_code
    from regions
    where region_code not in (select {{ parent_code('parts.region_code') }} from regions as parts)
),

nuts3 as (
    select region_id, name, unnest(string_split(parts, ' '))::integer as region_code
    from {{ ref('nuts3_regions') }}
),

covered as (
    select
        'nuts3' as grouping,
        arg_max(region_id, region_code) as region_id,
        arg_max(name, region_code) as name,
        smallest_code
    from nuts3
    inner join around using (region_code)
    group by all
    union distinct
    select grouping, grouping || ':' || name, name, smallest_code
    from {{ ref('stg_own_regions') }}
    inner join around using (region_code)
),

sizes as (
    select region_code, count(*) as size from around
    group by all
),

whole as (
    select grouping, region_id, name, region_code
    from covered
    inner join around using (smallest_code)
    inner join sizes using (region_code)
    group by grouping, region_id, name, region_code, size
    having count(*) = size
)

select
    whole.*,
    regions.member_level,
    regions.member_id
from whole
inner join regions using (region_code)
anti join whole as parents
    on
        whole.region_id = parents.region_id
        and {{ parent_code('whole.region_code') }} = parents.region_code
        and whole.region_code > 0
order by whole.region_id, whole.region_code
