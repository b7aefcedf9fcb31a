{{ config(materialized='view') }}

select year, state_code, region_code, sex, age, age_block, weight
from {{ ref_by_method('int_migration_municipal_weights') }}
where flow = 'immigration'
