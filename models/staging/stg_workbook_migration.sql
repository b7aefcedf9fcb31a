-- One row per year, state, flow and either sex or age group: external and internal migrants.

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
