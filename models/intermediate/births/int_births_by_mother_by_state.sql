select year, state_code, 'f' as sex, age, persons::double as persons
from {{ ref('stg_workbook_births_by_mother') }}
semi join {{ ref('int_population_by_state') }} using (year)
