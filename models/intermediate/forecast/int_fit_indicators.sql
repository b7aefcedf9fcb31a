with published as (
    select 'forecast' as purpose, year, region_code, indicator, sex, age, value
    from {{ ref('stg_forecast_indicators') }}
    semi join {{ ref('int_scenario') }} using (scenario)
    union all
    select 'backtest' as purpose, year, region_code, indicator, sex, age, value
    from {{ ref('stg_workbook_indicators') }}
)

select purpose, year, state_code, indicator, sex, age, arg_max(value, region_code) as value
from published
inner join {{ ref('federal_states') }} on region_code in (0, state_code)
semi join {{ ref('int_fit_totals') }} using (purpose, year)
where indicator in ('life_expectancy', 'mean_age_at_childbearing')
group by all
