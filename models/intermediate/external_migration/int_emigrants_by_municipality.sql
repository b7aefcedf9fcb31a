{{ config(materialized='view') }}

with patterns as (
    {{ pattern_of_each_year(ref('int_migration_pattern_years')) }}
)

select year, state_code, region_code, sex, age, persons
from {{ ref('int_emigrants_observed_by_municipality') }}
union all
select year, state_code, region_code, sex, age, persons * share as persons
from {{ ref_by_method('int_emigrants_by_state') }} as states
inner join patterns using (year)
inner join {{ ref('int_emigrant_shares') }} using (pattern_id, state_code, sex, age)
where states.persons > 0
