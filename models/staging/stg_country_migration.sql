select
    year,
    flow,
    sex,
    age,
    persons
from {{ source('statistics_austria', 'country_migration') }}
unpivot (persons for flow in (immigrants as 'immigration', emigrants as 'emigration'))
