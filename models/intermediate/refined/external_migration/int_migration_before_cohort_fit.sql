{{ config(materialized='view') }}

select year, flow, state_code, sex, age, persons from {{ ref('int_migration_fitted_by_state') }}
where flow = 'immigration'
union all
select year, 'emigration', state_code, sex, age, persons from {{ ref('int_emigrants_by_state') }}
union all
select year, 'immigration', state_code, sex, age, persons from {{ ref('int_immigrants_by_state') }}
anti join {{ ref('int_migration_observed_years') }} using (year)
union all
select
    year,
    if(side = 'origin', 'internal_emigration', 'internal_immigration'),
    {{ parent_code('region_code') }},
    sex,
    age,
    sum(persons)
from {{ ref('int_movers_age_margins') }}
group by all
