-- One row per municipality as the file codes it: its name, and its border as drawn (WKB, EPSG:3035).

select municipality_code, name, geometry
from {{ source('borders', 'municipal_borders') }}
