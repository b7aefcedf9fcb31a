-- One row per year without migrants counted by age, and sex: Austria's immigrants, as in the paper's section 6.5.
-- A fitted forecast year has no shortfall, because the refined method closes its balance with more emigrants
-- instead.

{{ config(materialized='view') }}

with totals as (
    select year, sex, sum(persons)::integer as persons from {{ ref('int_immigrants_by_state_refined') }}
    group by all
)

select year, sex, coalesce(totals.persons, 0) as persons, if(is_forecast, 0, shortfall) as shortfall
from {{ ref('int_immigrants_from_balance') }}
left join totals using (year, sex)
left join {{ ref('int_cohort_years') }} using (year)
