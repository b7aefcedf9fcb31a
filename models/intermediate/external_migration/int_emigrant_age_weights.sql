-- One row per year that has only totals of migrants, state, sex and age: the emigrants of the nearest counted
-- years, by which the state's total is split (paper, section 6.4, steps 3 and 4).

{{ config(materialized='view') }}

with patterns as (
    {{ pattern_of_each_year(ref('int_migration_pattern_years')) }}
)

select year, pattern_id, state_code, sex, age, weight
from patterns
inner join {{ ref('int_migration_age_patterns') }} using (pattern_id)
where flow = 'emigration'
