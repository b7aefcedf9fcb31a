{{ config(materialized='view') }}

select year, state_code, sex, age, age_class, age_block, persons
from {{ ref('int_migration_fitted_by_state') }}
inner join {{ ref('int_migration_age_classes') }} using (year, age)
where flow = 'immigration'
