select year, state_code, sex, persons::double as persons
from {{ ref('stg_workbook_births') }}
semi join {{ ref('int_births_by_mother_by_state') }} using (year)
