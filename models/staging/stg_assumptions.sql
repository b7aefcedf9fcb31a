select
    scenario,
    title,
    indicator,
    region_code,
    year,
    value,
    file,
    place,
    nullif(based_on, '') as based_on,
    nullif(note, '') as note
from {{ source('user', 'assumptions') }}
