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

totals as (
    select purpose, method, year, state_code, state_code as region_code, persons as total
    from {{ ref('int_fit_totals') }}
    inner join {{ ref('int_fit_methods') }} using (purpose)
    where flow = 'deaths'
),

life_expectancies as (
    select * from {{ ref('int_fit_targets') }}
    where indicator = 'life_expectancy'
),

mean_of_recent_years as (
    select purpose, region_code, sex, age, avg(death_probability order by year) as recent
    from probabilities
    inner join reference_years using (year)
    group by all
),

-- Nobody knows that a trend lasts: it fades to a third in 40 years.
with_trend as (
    select *, rate * exp(trend * 40 * (1 - exp((reference_year - year) / 40))) as moved_rate
    from totals
    inner join {{ ref('int_deaths_reference_smoothed') }} using (purpose, state_code)
)

select
    purpose,
    method,
    year,
    state_code,
    sex,
    age,
    mean_population,
    case
        when method = 'paper' then recent
        else {{ farr_ratio('moved_rate', 1, 'moved_rate', life_table_alpha('age')) }}
    end as reference,
    total,
    value as life_expectancy
from with_trend
inner join mean_of_recent_years using (purpose, region_code, sex, age)
inner join population using (year, region_code, sex, age)
left join life_expectancies using (purpose, year, state_code, sex, age)
