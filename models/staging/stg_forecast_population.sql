-- One row per year, variant, state, sex and age class: people on 1 January.

select
    year,
    scenario,
    state_code,
    sex,
    age_from,
    age_to,
    persons
from {{ source('statistics_austria', 'forecast_population') }}
