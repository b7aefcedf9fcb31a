select year, state_code, sex, persons::double as persons
from {{ ref('stg_workbook_births') }}
semi join {{ ref('int_births_by_mother_by_state') }} using (year)
union all
select
    year,
    state_code,
    sex,
    totals.persons * if(sex = 'm', male_birth_probability, 1 - male_birth_probability) as persons
from {{ ref('int_fit_totals') }} as totals
cross join {{ ref('int_male_birth_probability') }}
cross join {{ sexes() }}
where flow = 'births'
union all
select year, state_code, sex, persons
from {{ ref('int_projected_events') }}
where flow = 'births'
