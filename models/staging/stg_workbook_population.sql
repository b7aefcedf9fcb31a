-- One row per year, state, sex and age class: people on 1 January. Classes do not overlap.
-- The workbooks count on 31 December, which is 1 January of the next year.

select
    (year + 1)::smallint as year,
    state_code,
    sex,
    age_from,
    age_to,
    persons
from {{ source('statistics_austria', 'workbook_population') }}
where state_code > 0
