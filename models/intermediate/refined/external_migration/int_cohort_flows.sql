with grid as (
    select
        year,
        flow,
        state_code,
        sex,
        age,
        state_sex_total,
        flow like 'internal%' as is_internal,
        if(is_internal, has_internal_ages, has_external_ages) as is_fixed,
        has_only_totals,
        if(is_internal, least(age, {{ max_internal_age() }}), age) as published_age,
        population_start + population_end + 0.01 as residents
    from {{ ref('int_cohort_totals') }}
    inner join {{ ref('int_cohort_counts') }} using (year, state_code, sex)
    inner join {{ ref('int_cohort_years') }} using (year)
),

paper as (
    select year, flow, state_code, sex, age as published_age, persons from {{ ref('int_migration_before_cohort_fit') }}
),

internal_margins as (
    select
        year,
        if(side = 'origin', 'internal_emigration', 'internal_immigration') as flow,
        state_code,
        age,
        age_from as age_class,
        share as group_share
    from {{ ref('int_movers_age_groups') }}
    inner join {{ ages() }} on age between age_from and age_to
),

state_totals as (
    select year, flow, state_code, sum(state_sex_total) as state_total
    from {{ ref('int_cohort_totals') }}
    group by all
)

select
    year,
    flow,
    state_code,
    sex,
    age,
    is_fixed,
    {{ proportional_split('coalesce(paper.persons, 0)', 'residents', 'year, flow, state_code, sex, published_age') }}
    -- A pattern of a few years has empty ages, which the cohorts may need. A tenth is spread like the residents.
    + if(
        has_only_totals and not is_internal,
        {{ proportional_split('0.1 * grid.state_sex_total', 'residents', 'year, flow, state_code, sex') }},
        0
    ) as prior,
    grid.state_sex_total,
    coalesce(external.age_class, internal_margins.age_class, 0)::smallint as age_class,
    coalesce(external.state_class_total, group_share * state_total) as state_class_total,
    external.country_age_total
from grid
inner join state_totals using (year, flow, state_code)
left join paper using (year, flow, state_code, sex, published_age)
left join {{ ref('int_migration_state_margins') }} as external using (year, flow, state_code, sex, age)
left join internal_margins using (year, flow, state_code, age)
