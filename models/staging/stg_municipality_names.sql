select
    municipality_code,
    name
from {{ source('statistics_austria', 'municipality_names') }}
