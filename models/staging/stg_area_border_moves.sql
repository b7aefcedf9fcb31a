select year, region_code, internal_arrivals, internal_departures
from {{ source('statistics_austria', 'area_border_moves') }}
