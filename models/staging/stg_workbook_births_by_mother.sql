select
    year,
    state_code,
    age,
    persons
from {{ source('statistics_austria', 'workbook_births_by_mother') }}
where state_code > 0
