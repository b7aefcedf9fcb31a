{{ config(materialized='view') }}

select year, state_code, sex, age, persons
from {{ ref('int_immigrants_observed_by_state') }}
union all
select year, state_code, sex, age, persons
from {{ ref('int_immigrants_totals_to_spread') }}
