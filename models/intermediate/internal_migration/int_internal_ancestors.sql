select region_code, region_level, region_id
from {{ ref('int_region_ancestors') }}
semi join {{ ref('int_internal_regions') }} using (region_level)
