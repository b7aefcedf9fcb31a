-- One row per year, flow, state and sex: the workbooks' external migrants that the fit by age must meet.
-- Unlike the paper's section 6.4, the refined method meets them in every year that has them.

{{ config(materialized='view') }}

select year, flow, state_code, sex, persons
from {{ ref('stg_workbook_migration') }}
where flow in ('immigration', 'emigration') and sex is not null
