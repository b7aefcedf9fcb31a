{{ config(materialized='view') }}

select year, replace(quantity, 'grants', 'gration') as flow, state_code, region_code, persons
from {{ ref('int_municipal_counts') }}
semi join {{ ref('int_population_years') }} using (year)
anti join {{ ref('stg_municipal_migration') }} using (year)
where quantity in ('immigrants', 'emigrants')
