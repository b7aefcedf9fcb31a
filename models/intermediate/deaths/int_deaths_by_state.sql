select year, state_code, sex, age, persons
from {{ ref('int_deaths_observed_by_state') }}
semi join {{ ref('int_population_years') }} using (year)
union all
select year, state_code, sex, age, persons
from {{ ref_by_method('int_deaths_fitted') }}
union all
select year, state_code, sex, age, persons
from {{ ref('int_projected_events') }}
where flow = 'deaths'
