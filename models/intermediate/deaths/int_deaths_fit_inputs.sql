-- One row per purpose, method, fitted year, state, sex and age: the mean population, the reference probability,
-- and the total and life expectancies to meet (paper, section 6.3).

with reference as (
    {{ references_by_method('int_deaths_reference') }}
),

population as (
    select year, region_code as state_code, sex, age, mean_population from {{ ref('int_mean_population') }}
),

life_expectancies as (
    select purpose, year, state_code, sex, age, value as life_expectancy from {{ ref('int_fit_targets') }}
    where indicator = 'life_expectancy'
)

select purpose, method, year, state_code, sex, age, mean_population, reference, persons as total, life_expectancy
from {{ ref('int_fit_totals') }}
inner join reference using (purpose, year, state_code)
inner join population using (year, state_code, sex, age)
left join life_expectancies using (purpose, year, state_code, sex, age)
where flow = 'deaths'
