select indicator, {{ assumed_region_id() }} as region_id, year, value
from {{ ref('int_trend') }}
