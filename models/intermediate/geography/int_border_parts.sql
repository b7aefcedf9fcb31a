{{ config(materialized='view') }}

with parts as (
    select region_code, geometry, {{ municipality_of_part('region_code') }} as unit_code
    from {{ ref('int_borders_repaired') }}
),

memberships as (
    select ancestors.region_level, ancestors.region_id, parts.region_code, parts.geometry
    from parts
    inner join {{ ref('int_region_ancestors') }} as ancestors on parts.unit_code = ancestors.region_code
    union all
    select regions.region_level, regions.region_id, parts.region_code, parts.geometry
    from parts
    inner join {{ ref('int_regions') }} as regions using (region_code)
    where parts.region_code <> parts.unit_code
)

-- A level is drawn only if it takes in all parts, which Vienna in one piece cannot do below the districts.
select * from memberships
qualify count(*) over (partition by region_level) = (select count(*) from parts)
