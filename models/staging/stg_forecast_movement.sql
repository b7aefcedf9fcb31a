-- One row per year, variant, state and flow: births, deaths and migrants.

select
    year,
    scenario,
    state_code,
    flow,
    persons
from {{ source('statistics_austria', 'forecast_movement') }}
