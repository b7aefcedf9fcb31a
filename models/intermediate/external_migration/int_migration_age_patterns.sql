with patterns as (
    {{ years_of_each_pattern(ref('int_migration_pattern_years')) }}
),

cells as (
    select pattern_id, flow, state_code, sex, age, sum(persons order by year) as migrants
    from {{ ref('int_migration_fitted_by_state') }}
    inner join patterns using (year)
    group by all
)

select
    pattern_id,
    flow,
    state_code,
    sex,
    age,
    {{ first_usable_weight(['migrants', migration_age_curve('age')], 'pattern_id, flow, state_code') }} as weight
from cells
