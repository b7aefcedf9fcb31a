-- One row per year, municipality, sex and age: emigrants (paper, section 6.4).
-- Years that have only totals are the state's emigrants times the municipality's share, computed when they are
-- read.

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
