with chosen as (
    {{ refined_where_fitted(
        ref('int_immigrants_spread_to_ages'), 'immigration', years=ref('int_migration_pattern_years')
    ) }}
),

patterns as (
    {{ pattern_of_each_year(ref('int_migration_pattern_years')) }}
)

select year, pattern_id, state_code, sex, age, persons::integer as persons
from chosen
inner join patterns using (year)
