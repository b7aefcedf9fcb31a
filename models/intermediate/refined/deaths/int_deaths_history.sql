-- One row per purpose, recent observed year, state, sex and age: deaths and the mean population.
-- The refined method takes its level and trend of mortality from these years, where the paper's section 6.3 takes
-- three.

with population as (
    select year, region_code as state_code, sex, age, mean_population
    from {{ ref('int_mean_population') }}
    where region_code between 1 and {{ vienna() }}
)

select purpose, year, state_code, sex, age, mean_population, coalesce(persons, 0) as deaths
from {{ ref('int_fit_past_years') }}
inner join population using (year)
left join {{ ref('int_deaths_observed_by_state') }} using (year, state_code, sex, age)
-- Long enough to show a trend in small counts, short enough to be today's.
where flow = 'deaths' and recency <= 20
