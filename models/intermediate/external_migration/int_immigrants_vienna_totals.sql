{{ config(materialized='view') }}

with patterns as (
    {{ nearest_observed_years(
        ref('int_immigrants_to_spread'), '(select year from ' ~ whole_rows() ~ ' where region_code > 99999)', how_many=1
    ) }}
)

select year, pattern_id, region_code as municipality_code, sex, age, persons
from {{ ref_by_method('int_immigrants_by_municipality') }}
inner join patterns using (year)
where state_code = {{ vienna() }}
