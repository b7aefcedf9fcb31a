{{ config(materialized='view') }}

with patterns as (
    {{ nearest_observed_years(
        ref('int_immigrants_by_state'), ref('int_population_by_registration_district'), how_many=1
    ) }}
)

select year, pattern_id, region_code as municipality_code, sex, age, persons
from {{ ref('int_immigrants_by_municipality') }}
inner join patterns using (year)
where state_code = {{ vienna() }}
