-- One row per indicator, region and year: what the built-in scenario `trend` assumes, whether or not it is projected.

select indicator, {{ assumed_region_id() }} as region_id, year, value
from {{ ref('int_trend') }}
