-- One row per NUTS 3 region or region of the user's own, and member. The members of one region never overlap.

select grouping, region_id, member_id, name, member_level
from {{ ref('int_group_members') }}
