-- One row per year, municipality as the file codes it, sex and age: people on 1 January.

select
    year,
    municipality_code,
    sex,
    age,
    persons
from {{ source('statistics_austria', 'municipal_population') }}
