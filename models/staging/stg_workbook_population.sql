select
    (year + 1)::smallint as year,
    state_code,
    sex,
    age_from,
    age_to,
    persons
from {{ source('statistics_austria', 'workbook_population') }}
where state_code > 0
