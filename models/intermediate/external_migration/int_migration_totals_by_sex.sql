{{ config(materialized='view') }}

select year, flow, state_code, sex, persons
from {{ ref('stg_workbook_migration') }}
inner join {{ ref('int_migration_observed_years') }} using (year)
where flow in ('immigration', 'emigration') and sex is not null and not (has_municipalities and has_ages)
