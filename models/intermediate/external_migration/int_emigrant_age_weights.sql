{{ config(materialized='view') }}

with patterns as (
    {{ pattern_of_each_year(ref('int_migration_pattern_years')) }}
)

select year, pattern_id, state_code, sex, age, weight
from patterns
inner join {{ ref('int_migration_age_patterns') }} using (pattern_id)
where flow = 'emigration'
