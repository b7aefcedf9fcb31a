select year, state_code, 'f' as sex, age, persons::double as persons
from {{ ref('stg_workbook_births_by_mother') }}
semi join {{ ref('int_population_by_state') }} using (year)
union all
select year, state_code, sex, age, persons
from {{ ref('int_fitted_events') }}
where purpose = 'forecast' and flow = 'births'
