{{ config(materialized='view') }}

select
    year,
    {{ state_of_municipality('municipality_code') }}::integer as state_code,
    sex,
    age_from,
    age_to,
    sum(persons)::integer as persons
from {{ ref('stg_area_ages') }}
group by all
