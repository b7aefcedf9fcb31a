-- One row per year with migrants counted by age, municipality, sex and age: the chosen method's weight, by which the
-- state's immigrants are spread (paper, section 6.5).

{{ config(materialized='view') }}

select year, state_code, region_code, sex, age, age_block, weight
from {{ ref_by_method('int_migration_municipal_weights') }}
where flow = 'immigration'
