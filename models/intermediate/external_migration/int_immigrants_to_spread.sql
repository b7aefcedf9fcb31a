{{ config(materialized='view') }}

with patterns as (
    {{ pattern_of_each_year(ref('int_migration_pattern_years')) }}
),

blocks as (
    select distinct year, age, age_block from {{ ref('int_migration_fitted_by_state') }}
)

select year, pattern_id, state_code, sex, age, age_block, persons
from {{ ref_by_method('int_immigrants_by_state') }}
left join patterns using (year)
left join blocks using (year, age)
