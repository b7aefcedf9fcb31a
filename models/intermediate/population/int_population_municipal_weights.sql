-- One row per pattern, municipality, sex and age: its people, summed over the pattern's observed years (paper,
-- section 6.1, steps 3 and 7).
-- A state's people of that sex and age are spread by these weights.

{{ config(materialized='view') }}

with patterns as (
    {{ years_of_each_pattern(ref('int_population_pattern_years')) }}
)

select pattern_id, state_code, region_code, sex, age, sum(persons)::integer as weight
from {{ ref('int_population_observed_by_municipality') }}
inner join patterns using (year)
group by all
