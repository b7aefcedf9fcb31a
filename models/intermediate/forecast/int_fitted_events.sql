{{ config(materialized='view') }}

select 'births' as flow, * from {{ ref('int_births_fitted') }}
union all
select 'deaths' as flow, * from {{ ref('int_deaths_fitted') }}
