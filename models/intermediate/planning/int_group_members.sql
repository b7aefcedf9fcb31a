{{ config(tags='by_scenario') }}

with regions as (
    -- A territory that appears at several levels goes by the coarsest.
    select region_code, arg_min(region_level, fineness) as member_level, arg_min(region_id, fineness) as member_id
    from {{ ref('int_regions') }}
    inner join {{ ref('region_levels') }} using (region_level)
    group by all
),

around as ({{ regions_around() }}),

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
)

select whole.*, member_level, member_id
from ({{ largest_regions('covered', ['grouping', 'region_id', 'name'], 'around') }}) as whole
inner join regions using (region_code)
order by region_id, region_code
