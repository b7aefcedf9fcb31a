with grid as (
    select year, state_code, sex, age
    from {{ ref('int_cohort_years') }}
    cross join {{ ref('federal_states') }}
    cross join {{ sexes() }}
    cross join {{ ages() }}
),

at_end as (
    select * replace (year - 1 as year) from {{ ref('int_population_by_state') }}
)

select
    year,
    state_code,
    sex,
    age,
    coalesce(at_start.persons, 0)::double as population_start,
    coalesce(at_end.persons, 0)::double as population_end,
    if(age = 0, coalesce(born.persons, 0), 0) as births,
    coalesce(died.persons, 0) as deaths
from grid
left join {{ ref('int_population_by_state') }} as at_start using (year, state_code, sex, age)
left join at_end using (year, state_code, sex, age)
left join {{ ref('int_births_by_state') }} as born using (year, state_code, sex)
left join {{ ref('int_deaths_by_state') }} as died using (year, state_code, sex, age)
