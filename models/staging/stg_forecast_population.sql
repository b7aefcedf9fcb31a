select
    year,
    scenario,
    state_code,
    sex,
    age_from,
    age_to,
    persons
from {{ source('statistics_austria', 'forecast_population') }}
