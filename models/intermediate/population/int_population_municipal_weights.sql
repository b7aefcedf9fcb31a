{{ config(materialized='view') }}

with patterns as (
    {{ years_of_each_pattern(ref('int_population_pattern_years')) }}
)

select pattern_id, state_code, region_code, sex, age, sum(persons)::integer as weight
from {{ ref('int_population_observed_by_municipality') }}
inner join patterns using (year)
group by all
