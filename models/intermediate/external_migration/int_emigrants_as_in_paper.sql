{{ config(materialized='view') }}

select year, state_code, sex, age, persons from {{ ref('int_migration_fitted_by_state') }}
where flow = 'emigration'
union all
select year, state_code, sex, age, persons from {{ ref('int_emigrants_spread_by_state') }}
