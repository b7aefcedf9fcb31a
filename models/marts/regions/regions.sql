-- One row per level and region, on the newest area status that any file uses.

select region_level, region_id, name, parent_level, parent_id
from {{ ref('int_regions') }}
