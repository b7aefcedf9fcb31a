{{ config(materialized='view') }}

with patterns as (
    {{ pattern_of_each_year(ref('int_population_pattern_years')) }}
)

select year, pattern_id, state_code, sex, age, persons
from {{ ref('int_population_by_state') }}
inner join patterns using (year)
