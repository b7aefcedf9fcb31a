-- A cut that was guessed shows only at the levels whose regions it separates.
with cut_apart as (
    select ancestors.region_level, ancestors.region_id
    from {{ ref('int_border_links') }} as links
    inner join {{ ref('int_region_ancestors') }} as ancestors using (region_code)
    qualify count(distinct ancestors.region_id) over (partition by links.drawn_code, ancestors.region_level) > 1
)

select
    region_level,
    region_id,
    geometry,
    area_km2,
    (region_level, region_id) in (select (cut.region_level, cut.region_id) from cut_apart as cut) as is_approximate
from {{ ref('int_borders_dissolved') }}
