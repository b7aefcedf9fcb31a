-- One row per counted 1 January, state, sex and age, zeros included: the people, births and deaths that a projection
-- starts from and learns its rates from (paper, sections 6.1 to 6.3).

with born as (
    select *, 'f' as sex from {{ ref('stg_workbook_births_by_mother') }}
)

select
    year,
    state_code,
    sex,
    age,
    coalesce(people.persons, 0)::double as population,
    coalesce(born.persons, 0)::double as births,
    coalesce(died.persons, 0) as deaths,
    {{ migration_age_curve('age') }} as mobility,
    male_birth_probability,
    list_contains({{ years_of('mortality_skip_years') }}, year) as is_skipped
from (select distinct year from {{ ref('int_counted_population') }})
cross join {{ ref('federal_states') }}
cross join {{ sexes() }}
cross join {{ ages() }}
cross join {{ ref('int_male_birth_probability') }}
left join {{ ref('int_counted_population') }} as people using (year, state_code, sex, age)
left join born using (year, state_code, sex, age)
left join {{ ref('int_deaths_observed_by_state') }} as died using (year, state_code, sex, age)
