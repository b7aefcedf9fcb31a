-- One row per purpose, year, state and flow: the births or deaths that a fit must spread over the ages (paper,
-- sections 6.2.1 and 6.3).
-- The purpose is `forecast`, or `backtest` for observed years that are fitted as if their ages were unknown.

with observed as (
    select year, state_code, 'births' as flow, sum(persons)::integer as persons
    from {{ ref('stg_workbook_births') }}
    group by all
    union all
    select year, state_code, 'deaths' as flow, sum(persons)::integer as persons
    from {{ ref('stg_workbook_deaths') }}
    group by all
)

select 'forecast' as purpose, year, state_code, flow, persons
from {{ ref('int_forecast_movement') }}
semi join {{ ref('int_population_years') }} using (year)
where flow in ('births', 'deaths') and not is_projected and year > (select max(observed.year) from observed)
union all
select 'backtest' as purpose, year, state_code, flow, persons
from observed
where year >= list_min({{ years_of('backtest_from') }})
