select region_level, sum(area_km2) as area
from {{ ref('region_borders') }}
group by region_level
qualify not abs(area / min(area) over () - 1) <= 1e-6
