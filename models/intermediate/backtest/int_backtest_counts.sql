-- One row per year from the var `backtest_from` on and municipality: its counted total, against which the estimates of
-- the paper's section 6.1 and of the refined method are tested.

select year, state_code, region_code, persons, has_ages
from {{ ref('int_municipal_counts') }}
semi join {{ ref('int_population_years') }} using (year)
where quantity = 'residents' and year >= {{ first_tested_year() }}
