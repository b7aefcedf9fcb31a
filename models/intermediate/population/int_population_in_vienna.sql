-- One row per year, registration district of Vienna, sex and age: its people by the chosen method (paper, section 6.1,
-- step 8).

{{ config(materialized='view') }}

select year, municipality_code, region_code, sex, age, persons
from {{ ref_by_method('int_population_by_registration_district') }}
