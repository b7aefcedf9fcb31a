{{ config(materialized='view') }}

with patterns as (
    select distinct pattern_id, pattern_year as year from {{ ref('int_population_pattern_years') }}
)

select pattern_id, state_code, region_code, sex, age, sum(persons)::integer as weight
from {{ ref('int_population_observed_by_municipality') }}
inner join patterns using (year)
group by all
