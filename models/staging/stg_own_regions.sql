select grouping, name, region_code
from {{ source('user', 'own_regions') }}
