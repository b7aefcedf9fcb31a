-- One row per year, flow and municipality: its migrants in the table of components. The paper's sections 6.4 and 6.5
-- do not use that table. A year with a municipal file of migrants meets its counts already.

{{ config(materialized='view') }}

select year, replace(quantity, 'grants', 'gration') as flow, state_code, region_code, persons
from {{ ref('int_municipal_counts') }}
semi join {{ ref('int_population_years') }} using (year)
anti join {{ ref('stg_municipal_migration') }} using (year)
where quantity in ('immigrants', 'emigrants')
