-- One row per year, state, sex and age, zeros included: emigrants (paper, section 6.4).
-- A year that has only the state's total takes the sexes and ages of the nearest counted years (steps 3 and 4).

with patterns as (
    {{ pattern_of_each_year(ref('int_migration_pattern_years')) }}
)

select year, state_code, sex, age, persons
from {{ ref('int_migration_fitted_by_state') }}
where flow = 'emigration'
union all
select year, state_code, sex, age, {{ proportional_split('persons', 'weight', 'year, state_code') }} as persons
from {{ ref('int_migration_totals') }}
inner join patterns using (year)
inner join {{ ref('int_migration_age_patterns') }} using (pattern_id, flow, state_code)
where flow = 'emigration'
