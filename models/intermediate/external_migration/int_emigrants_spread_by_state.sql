with patterns as (
    {{ pattern_of_each_year(ref('int_migration_pattern_years')) }}
)

select year, state_code, sex, age, {{ proportional_split('persons', 'weight', 'year, state_code') }} as persons
from {{ ref('int_migration_totals_to_spread') }}
inner join patterns using (year)
inner join {{ ref('int_migration_age_patterns') }} using (pattern_id, flow, state_code)
where flow = 'emigration'
