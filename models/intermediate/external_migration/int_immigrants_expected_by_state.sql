{{ config(materialized='view') }}

with paper as (
    select * from {{ ref('int_migration_fitted_by_state') }}
    where flow = 'immigration'
),

chosen as (
    {{ refined_where_fitted('paper', 'immigration') }}
)

select year, state_code, sex, age, age_class, age_block, persons
from chosen
inner join {{ ref('int_migration_age_classes') }} using (year, age)
