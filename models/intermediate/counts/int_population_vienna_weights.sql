-- One row per year of Vienna's own projection, registration district, sex and age: the count of that age's class,
-- as a weight (paper, section 6.1, step 8).

{{ config(materialized='view') }}

select
    year as pattern_id,
    {{ parent_code('registration_district_code') }} as municipality_code,
    registration_district_code as region_code,
    sex,
    age,
    persons as weight
from {{ ref('stg_vienna_population') }}
inner join {{ ages() }} on age between age_from and age_to
