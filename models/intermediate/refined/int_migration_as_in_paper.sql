{{ config(materialized='view') }}

with flows as (
    {{ district_totals_by_side('fit_sex, sex') }}
),

sex_shares as (
    select * exclude (total), {{ proportional_split(1, 'total', 'year, fit_sex, side, region_code') }} as share
    from flows
)

select year, flow, state_code, sex, age, persons from {{ ref('int_migration_fitted_by_state') }}
union all
select year, 'emigration', state_code, sex, age, persons from {{ ref('int_emigrants_spread_by_state') }}
union all
select year, 'immigration', state_code, sex, age, persons from {{ ref('int_immigrants_spread_to_ages') }}
union all
select
    year,
    if(side = 'origin', 'internal_emigration', 'internal_immigration'),
    {{ parent_code('region_code') }},
    sex,
    age,
    sum(persons * share)
from {{ ref('int_movers_ages_as_in_paper') }}
inner join sex_shares using (year, fit_sex, side, region_code)
group by all
