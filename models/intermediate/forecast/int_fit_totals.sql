select year, state_code, flow, persons
from {{ ref('int_forecast_movement') }}
semi join {{ ref('int_population_years') }} using (year)
where
    flow in ('births', 'deaths')
    and not is_projected
    and year > (select max(observed.year) from {{ ref('stg_workbook_deaths') }} as observed)
