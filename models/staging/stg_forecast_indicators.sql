select
    year,
    scenario,
    region_code,
    indicator,
    sex,
    age,
    value
from {{ source('statistics_austria', 'forecast_indicators') }}
