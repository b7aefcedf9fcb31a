{{ config(materialized='view') }}

select year as pattern_id, municipality_code, region_code, sex, age, persons as weight
from {{ ref('int_population_by_registration_district') }}
where year in (select totals.pattern_id from {{ ref('int_immigrants_vienna_totals') }} as totals)
