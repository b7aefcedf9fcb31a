{{ config(tags='by_scenario') }}

select region_level, region_id, region_code, region_level as member_level, region_id as member_id, 1 as member_count
from {{ ref('int_regions') }}
union all
select grouping, region_id, region_code, member_level, member_id, count(*) over (partition by grouping, region_id)
from {{ ref('int_group_members') }}
