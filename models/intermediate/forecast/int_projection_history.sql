-- One row per year, state, sex and age, zeros included: the people, births and deaths that a projection starts from
-- and learns its rates from (paper, sections 6.1 to 6.3). Age classes are split in proportion.

with counted as (
    select year, state_code, sex, age_from, age_to, persons from {{ ref('stg_workbook_population') }}
    union all
    select year, {{ state_of_municipality('municipality_code') }}, sex, age as age_from, age as age_to, sum(persons)
    from {{ ref('stg_municipal_population') }}
    anti join {{ ref('stg_workbook_population') }} using (year)
    group by all
),

official as (
    select * from {{ ref('stg_forecast_population') }}
    anti join counted using (year)
    where year >= (
        select min(runs.first_year) from {{ ref('int_projection_runs') }} as runs
        where runs.is_continuation
    )
),

classes as materialized (
    select * from counted
    union all
    select year, state_code, sex, age_from, age_to, persons from official
    semi join {{ ref('int_scenario') }} using (scenario)
),

main_variant as (
    select year, state_code, sex, age_from as age, persons from official
    where scenario = 'main' and age_from = age_to
),

people as (
    select year, state_code, sex, age_from as age, persons as population from classes
    where age_from = age_to
    union all
    select
        year,
        state_code,
        sex,
        age,
        {{ proportional_split('class_persons', 'weight', 'year, state_code, sex, age_from') }}
    from ({{ age_class_weights('classes', guide='main_variant') }})
),

died as (
    {{ deaths_by_single_age(ref('stg_workbook_deaths')) }}
),

born as (
    select *, 'f' as sex from {{ ref('stg_workbook_births_by_mother') }}
),

boys as (
    select sum(persons) filter (sex = 'm') / sum(persons) as male_birth_probability
    from {{ ref('stg_workbook_births') }}
),

years as (
    select distinct year from classes
)

select
    year,
    state_code,
    sex,
    age,
    coalesce(population, 0)::double as population,
    coalesce(born.persons, 0)::double as births,
    coalesce(died.persons, 0) as deaths,
    {{ migration_age_curve('age') }} as mobility,
    male_birth_probability,
    list_contains({{ years_of('mortality_skip_years') }}, year) as is_skipped
from years
cross join {{ ref('federal_states') }}
cross join {{ sexes() }}
cross join {{ ages() }}
cross join boys
left join people using (year, state_code, sex, age)
left join born using (year, state_code, sex, age)
left join died using (year, state_code, sex, age)
