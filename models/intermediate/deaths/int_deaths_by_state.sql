-- One row per year with a population, state, sex and age: deaths, counted or fitted to the forecast (paper,
-- section 6.3).

select year, state_code, sex, age, persons
from {{ ref('int_deaths_observed_by_state') }}
semi join {{ ref('int_population_years') }} using (year)
union all
select year, state_code, sex, age, persons
from {{ ref('int_deaths_fitted') }}
where purpose = 'forecast'
