select region_level, region_id, name, parent_level, parent_id
from {{ ref('int_regions') }}
