-- One row per year, state and mother's age: live births. 15 includes younger mothers and 49 older ones.

select
    year,
    state_code,
    age,
    persons
from {{ source('statistics_austria', 'workbook_births_by_mother') }}
where state_code > 0
