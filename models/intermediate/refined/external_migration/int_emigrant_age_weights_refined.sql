with population as (
    select year, region_code as state_code, sex, age, mean_population from {{ ref('int_mean_population') }}
    where region_code <= {{ vienna() }}
),

in_pattern_years as (
    select pattern_id, state_code, sex, age, avg(mean_population) as population_then
    from ({{ years_of_each_pattern(ref('int_migration_pattern_years')) }})
    inner join population using (year)
    group by all
)

select
    year,
    pattern_id,
    state_code,
    sex,
    age,
    weight * coalesce((mean_population + 1) / (population_then + 1), 1) as weight
from {{ ref('int_emigrant_age_weights') }}
left join in_pattern_years using (pattern_id, state_code, sex, age)
left join population using (year, state_code, sex, age)
