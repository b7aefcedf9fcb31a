-- One row per year of the official forecast, state and flow: the births or deaths that a fit must spread over the ages
-- (paper, sections 6.2.1 and 6.3).

select year, state_code, flow, persons
from {{ ref('int_forecast_movement') }}
semi join {{ ref('int_population_years') }} using (year)
where
    flow in ('births', 'deaths')
    and not is_projected
    and year > (select max(observed.year) from {{ ref('stg_workbook_deaths') }} as observed)
