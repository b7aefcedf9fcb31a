-- One row per year, flow, state and sex: the workbooks' external migrants that the fit by age must meet.
-- In years with both open data files the paper gives every state the country's shares instead (section 6.4, step
-- 2).

{{ config(materialized='view') }}

select year, flow, state_code, sex, persons
from {{ ref('stg_workbook_migration') }}
inner join {{ ref('int_migration_observed_years') }} using (year)
where flow in ('immigration', 'emigration') and sex is not null and not (has_municipalities and has_ages)
