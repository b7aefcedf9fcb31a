with observed as (
    select year, state_code, 'births' as flow, sum(persons)::integer as persons
    from {{ ref('stg_workbook_births') }}
    group by all
    union all
    select year, state_code, 'deaths' as flow, sum(persons)::integer as persons
    from {{ ref('stg_workbook_deaths') }}
    group by all
),

years_with_population as (
    select distinct year from {{ ref('int_population_by_state') }}
)

select 'forecast' as purpose, year, state_code, flow, persons
from {{ ref('int_forecast_movement') }}
semi join years_with_population using (year)
where flow in ('births', 'deaths') and year > (select max(observed.year) from observed)
union all
select 'backtest' as purpose, year, state_code, flow, persons
from observed
where year >= list_min({{ years_of('backtest_from') }})
