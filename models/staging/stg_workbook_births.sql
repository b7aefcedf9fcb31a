select
    year,
    state_code,
    sex,
    persons
from {{ source('statistics_austria', 'workbook_births') }}
where state_code > 0
