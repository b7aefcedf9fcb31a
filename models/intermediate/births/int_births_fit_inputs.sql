-- One row per purpose, method, fitted year, state and fertile age: the women, the reference rate, and the total
-- and mean age to meet (paper, section 6.2.1).

with women as (
    select year, region_code as state_code, sex, age, mean_population
    from {{ ref('int_mean_population') }}
    where sex = 'f' and region_code between 1 and {{ vienna() }}
),

reference as (
    {{ references_by_method('int_births_reference') }}
),

mean_ages as (
    select purpose, year, state_code, value as mean_age
    from {{ ref('int_fit_targets') }}
    where indicator = 'mean_age_at_childbearing'
)

select purpose, method, year, state_code, sex, age, mean_population, reference, persons as total, mean_age
from {{ ref('int_fit_totals') }}
inner join reference using (purpose, state_code)
inner join women using (year, state_code, age)
left join mean_ages using (purpose, year, state_code)
where flow = 'births'
