with chosen as (
    {{ refined_where_fitted(
        ref('int_immigrants_spread_to_ages'), 'immigration', years=ref('int_migration_pattern_years')
    ) }}
),

patterns as (
    select distinct year, pattern_id from {{ ref('int_migration_pattern_years') }}
)

select year, pattern_id, state_code, sex, age, persons::integer as persons
from chosen
inner join patterns using (year)
