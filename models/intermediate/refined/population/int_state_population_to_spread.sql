-- One row per year, state, sex and age, zeros included: the people to spread over the municipalities (paper, section
-- 6.1), and how mobile people of that age are.

{{ config(materialized='view') }}

with curve as (
    select age, {{ migration_age_curve('age') }} / avg({{ migration_age_curve('age') }}) over () as mobility
    from {{ ages() }}
)

select year, state_code, sex, age, coalesce(persons, 0) as persons, mobility
from {{ ref('int_population_years') }}
cross join {{ ref('federal_states') }}
cross join {{ sexes() }}
cross join curve
left join {{ ref('int_population_by_state') }} using (year, state_code, sex, age)
