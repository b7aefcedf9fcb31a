select year, municipality_code, households
from {{ source('statistics_austria', 'households') }}
