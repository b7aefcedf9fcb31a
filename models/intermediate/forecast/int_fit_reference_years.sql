{{ config(materialized='view') }}

select purpose, flow, year from {{ ref('int_fit_past_years') }}
where recency <= 3
