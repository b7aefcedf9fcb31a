select
    year,
    state_code,
    sex,
    age_from,
    age_to,
    persons
from {{ source('statistics_austria', 'workbook_deaths') }}
where state_code > 0
