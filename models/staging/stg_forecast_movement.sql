select
    year,
    scenario,
    state_code,
    flow,
    persons
from {{ source('statistics_austria', 'forecast_movement') }}
