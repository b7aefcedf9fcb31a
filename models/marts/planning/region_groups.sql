select grouping, region_id, member_id, name, member_level
from {{ ref('int_group_members') }}
