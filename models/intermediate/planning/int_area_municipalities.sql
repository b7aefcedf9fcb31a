{{ config(tags='by_scenario') }}

with around as (
    select
        region_code as municipality_code,
        unnest([region_code, region_code // 100, region_code // 10000, 0]) as region_code
    from {{ ids_at('municipalities_districts', ref('int_regions')) }} as municipalities
),

whole_areas as (
    select * from {{ ref('int_area_members') }}
    where region_level <> 'municipalities_registrationdistricts'
    qualify max(region_code) over (partition by region_level, region_id) <= 99999
)

select region_level, region_id, municipality_code
from whole_areas
inner join around using (region_code)
