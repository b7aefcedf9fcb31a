{{ config(materialized='view') }}

with refined as (
    select
        year,
        flow,
        state_code,
        sex,
        least(age, if(flow like 'internal%', {{ max_internal_age() }}, {{ max_age() }}))::smallint as age,
        sum(persons) as persons
    from {{ ref('int_cohort_migration_fitted') }}
    where not is_fixed
    group by all
)

select
    year,
    'federalstates' as region_level,
    'AT-' || state_code as region_id,
    flow,
    sex::varchar as sex,
    age,
    coalesce(paper.persons, 0) as persons_before,
    refined.persons as persons_after
from refined
left join {{ ref('int_migration_before_cohort_fit') }} as paper using (year, flow, state_code, sex, age)
