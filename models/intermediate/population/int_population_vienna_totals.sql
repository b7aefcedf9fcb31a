{{ config(materialized='view') }}

with patterns as (
    {{ nearest_observed_years(ref('int_population_by_state'), ref('stg_vienna_population'), how_many=1) }}
)

select year, pattern_id, region_code as municipality_code, sex, age, persons
from {{ ref('int_population_by_municipality') }}
inner join patterns using (year)
where state_code = {{ vienna() }}
