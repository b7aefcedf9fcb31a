select
    year,
    flow,
    municipality_code,
    age_from,
    age_to,
    persons
from {{ source('statistics_austria', 'municipal_migration') }}
unpivot (persons for flow in (immigrants as 'immigration', emigrants as 'emigration'))
