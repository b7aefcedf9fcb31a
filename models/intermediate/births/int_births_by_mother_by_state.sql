select year, state_code, {{ as_sex("'f'") }} as sex, age, persons::double as persons
from {{ ref('stg_workbook_births_by_mother') }}
semi join {{ ref('int_population_years') }} using (year)
union all
select year, state_code, sex, age, persons
from {{ ref_by_method('int_births_fitted') }}
union all
select year, state_code, sex, age, persons
from {{ ref('int_projected_events') }}
where flow = 'births_by_mother'
