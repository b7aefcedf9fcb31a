select year, state_code, sex, age, persons
from {{ ref('int_migration_fitted_by_state') }}
where flow = 'emigration'
union all
select year, state_code, sex, age, {{ proportional_split('persons', 'weight', 'year, state_code') }} as persons
from {{ ref('int_migration_totals') }}
inner join {{ ref_by_method('int_emigrant_age_weights') }} using (year, state_code)
where flow = 'emigration' and not is_projected
union all
select year, state_code, sex, age, persons
from {{ ref('int_projected_events') }}
semi join {{ ref('int_migration_totals') }} using (year)
where flow = 'emigration'
