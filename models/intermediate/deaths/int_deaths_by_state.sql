select year, state_code, sex, age, persons
from {{ ref('int_deaths_observed_by_state') }}
semi join {{ ref('int_population_by_state') }} using (year)
