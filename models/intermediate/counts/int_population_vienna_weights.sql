{{ config(materialized='view') }}

with classes as (
    select year, registration_district_code, sex, age_from, age_to, persons from {{ ref('stg_vienna_population') }}
    union all
    select year, registration_district_code, sex, age_from, age_to, persons from ({{ placed_in_register() }})
    where not exists (select 1 from {{ ref('stg_vienna_population') }})
)

select
    year as pattern_id,
    {{ parent_code('registration_district_code') }} as municipality_code,
    registration_district_code as region_code,
    sex,
    age,
    persons as weight
from classes
inner join {{ ages() }} on age between age_from and age_to
