select registration_district_code, geometry
from {{ source('city_of_vienna', 'vienna_borders') }}
