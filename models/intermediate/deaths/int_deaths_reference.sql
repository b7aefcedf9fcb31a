-- One row per purpose, fitted year, state, sex and age: the mean death probability of the last three observed
-- years, which the fit starts from (paper, section 6.3).

with population as (
    select * from {{ ref('int_mean_population') }}
    where region_code <= {{ vienna() }}
),

reference_years as (
    select purpose, year from {{ ref('int_fit_past_years') }}
    where flow = 'deaths' and is_reference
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

means as (
    select purpose, region_code as state_code, sex, age, avg(death_probability order by year) as reference
    from probabilities
    inner join reference_years using (year)
    group by all
)

select purpose, year, state_code, sex, age, reference
from {{ ref('int_fit_totals') }}
inner join means using (purpose, state_code)
where flow = 'deaths'
