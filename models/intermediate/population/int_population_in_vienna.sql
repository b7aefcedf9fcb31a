{{ config(materialized='view') }}

select year, municipality_code, region_code, sex, age, persons
from {{ ref_by_method('int_population_by_registration_district') }}
