{{ config(materialized='view') }}

select year, flow, state_code, sex, persons
from {{ ref('stg_workbook_migration') }}
where flow in ('immigration', 'emigration') and sex is not null
