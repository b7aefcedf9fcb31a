with population as (
    select * from {{ ref('int_mean_population') }}
    where region_code <= {{ vienna() }}
),

reference_years as (
    select purpose, year from {{ ref('int_fit_reference_years') }}
    where flow = 'deaths'
),

reference_deaths as (
    select year, coalesce(state_code, 0) as region_code, sex, age, sum(persons order by state_code) as persons
    from {{ ref('int_deaths_observed_by_state') }}
    semi join reference_years using (year)
    group by year, sex, age, rollup(state_code)
),

probabilities as (
    {{ life_table_probabilities('reference_deaths', 'population') }}
),

reference as (
    select purpose, region_code, sex, age, avg(death_probability order by year) as reference
    from probabilities
    inner join reference_years using (year)
    group by all
),

totals as (
    select purpose, year, state_code, state_code as region_code, persons as total
    from {{ ref('int_fit_totals') }}
    where flow = 'deaths'
)

select purpose, year, state_code, sex, age, mean_population, reference, total, value as life_expectancy
from totals
inner join reference using (purpose, region_code)
inner join population using (year, region_code, sex, age)
left join {{ ref('int_fit_indicators') }} using (purpose, year, state_code, sex, age)
