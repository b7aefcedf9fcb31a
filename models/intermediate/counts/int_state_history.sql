with born as (
    select *, 'f' as sex from {{ ref('stg_workbook_births_by_mother') }}
),

abroad as (
    pivot {{ ref('stg_country_migration') }} on flow in ('immigration', 'emigration') using sum(persons)
    group by year, sex, age
)

select
    year,
    state_code,
    sex,
    age,
    coalesce(born.persons, 0)::double as births,
    coalesce(died.persons, 0) as deaths,
    {{ migration_age_curve('age') }} as mobility,
    -- Austria's, repeated for each state.
    coalesce(abroad.immigration, 0)::double as immigration,
    coalesce(abroad.emigration, 0)::double as emigration,
    male_birth_probability,
    list_contains({{ years_of('mortality_skip_years') }}, year) as is_skipped
from (
    select unnest(range(min(year), {{ last_count() }}))::smallint as year from {{ ref('stg_workbook_population') }}
)
cross join {{ ref('federal_states') }}
cross join {{ sexes() }}
cross join {{ ages() }}
cross join {{ ref('int_male_birth_probability') }}
left join abroad using (year, sex, age)
left join born using (year, state_code, sex, age)
left join {{ ref('int_deaths_observed_by_state') }} as died using (year, state_code, sex, age)
