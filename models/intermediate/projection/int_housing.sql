{{ config(materialized='view') }}

with estates as (
    select scenario, year, state_code, region_code, dwellings, persons from {{ ref('int_housing_assumed') }}
    where target_year is null
    {% if places_age() %}
        union all
        select scenario, year, state_code, region_code, dwellings, persons from {{ ref('int_housing_found') }}
        where dwellings > 0
    {% endif %}
)

select scenario, year, state_code, region_code, sum(dwellings) as dwellings, sum(persons) as persons
from estates
group by all
