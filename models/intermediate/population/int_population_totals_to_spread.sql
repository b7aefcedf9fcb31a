{{ config(materialized='view') }}

with patterns as (
    select distinct year, pattern_id from {{ ref('int_population_pattern_years') }}
)

select year, pattern_id, state_code, sex, age, persons
from {{ ref('int_population_by_state') }}
inner join patterns using (year)
