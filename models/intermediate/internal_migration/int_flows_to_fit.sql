{{ config(materialized='view') }}

with patterns as (
    select distinct year, pattern_id, has_sex from {{ ref('int_movers_age_pattern_years') }}
)

select year, pattern_id, if(has_sex, sex, 'all') as fit_sex, sex, origin_code, destination_code, persons
from {{ ref('int_flows_as_in_paper') }}
inner join patterns using (year)
