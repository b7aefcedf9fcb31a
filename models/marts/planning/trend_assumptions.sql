select indicator, {{ assumed_region_id() }} as region_id, year, value
from {{ assumed_by_trend() }}
