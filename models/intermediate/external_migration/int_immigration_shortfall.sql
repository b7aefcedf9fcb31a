{{ config(materialized='view') }}

select year, sex, shortfall from {{ ref('int_immigrants_from_balance') }}
