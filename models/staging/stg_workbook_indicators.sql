-- One row per year, state or country, indicator, sex and age: the official life expectancy, fertility indicators
-- and statistical correction.

select
    year,
    state_code as region_code,
    indicator,
    sex,
    age,
    value
from {{ source('statistics_austria', 'workbook_indicators') }}
