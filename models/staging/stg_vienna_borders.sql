-- One row per registration district: its border as drawn (WKB, EPSG:3035).

select registration_district_code, geometry
from {{ source('city_of_vienna', 'vienna_borders') }}
