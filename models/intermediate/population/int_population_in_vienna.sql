{{ config(materialized='view') }}

select year, {{ parent_code('region_code') }} as municipality_code, region_code, sex, age, persons
from ({{ whole_people('region_code > 99999') }})
