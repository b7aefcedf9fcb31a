{{ config(materialized='view') }}

with slices as (
    select distinct year, sex, fit_sex from {{ ref('int_flows_to_fit') }}
)

select year, fit_sex, sex, origin_code, destination_code, persons
from {{ ref('int_flows_by_district') }}
inner join slices using (year, sex)
