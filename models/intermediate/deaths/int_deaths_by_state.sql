select year, state_code, sex, age, persons
from {{ ref('int_deaths_observed_by_state') }}
semi join {{ ref('int_population_by_state') }} using (year)
union all
select year, state_code, sex, age, persons
from {{ ref('int_fitted_events') }}
where purpose = 'forecast' and flow = 'deaths'
