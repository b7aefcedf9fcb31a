select
    year,
    municipality_code,
    sex,
    age,
    persons
from {{ source('statistics_austria', 'municipal_population') }}
