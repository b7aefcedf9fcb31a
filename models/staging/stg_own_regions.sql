-- One row per region of the user's own and member. Members may lie inside each other.

select grouping, name, region_code
from {{ source('user', 'own_regions') }}
