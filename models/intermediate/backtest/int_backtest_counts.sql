select year, state_code, region_code, persons, has_ages
from {{ ref('int_municipal_counts') }}
semi join {{ ref('int_population_years') }} using (year)
where quantity = 'residents' and year >= {{ first_tested_year() }}
