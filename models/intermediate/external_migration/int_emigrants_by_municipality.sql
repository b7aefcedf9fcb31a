{{ config(materialized='view') }}

select year, state_code, region_code, sex, age, persons
from {{ ref('int_emigrants_observed_by_municipality') }}
union all
{{ emigrants_by_pattern(ref('int_emigrant_shares')) }}
