-- One row per year, state, sex and age, zeros included: emigrants (paper, section 6.4).
-- A year that has only the state's total takes the sexes and ages of the nearest counted years (steps 3 and 4).
-- Our own projection brings its ages with it.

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
