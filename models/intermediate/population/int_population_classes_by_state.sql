with observed as (
    select * from {{ ref('int_population_observed_by_state') }}
)

select year, state_code, sex, age_from, age_to, persons, false as is_forecast
from observed
union all
select year, state_code, sex, age_from, age_to, persons, true as is_forecast
from {{ ref('stg_forecast_population') }}
semi join {{ ref('int_scenario') }} using (scenario)
anti join observed using (year)
where year > (select min(earliest.year) from observed as earliest)
