select municipality_code, name, geometry
from {{ source('borders', 'municipal_borders') }}
