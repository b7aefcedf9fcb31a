select
    year,
    state_code,
    flow,
    sex,
    age_from,
    age_to,
    persons
from {{ source('statistics_austria', 'workbook_migration') }}
where state_code > 0
