select
    year,
    state_code as region_code,
    indicator,
    sex,
    age,
    value
from {{ source('statistics_austria', 'workbook_indicators') }}
