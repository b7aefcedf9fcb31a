-- One row per purpose, fitted year, state and indicator: the life expectancy or mean age at childbearing to aim at
-- (paper, sections 6.2.1 and 6.3).
-- A state without a value of its own takes the country's.

with published as (
    select 'forecast' as purpose, year, region_code, indicator, sex, age, value
    from {{ of_chosen_scenario(ref('int_official_indicators')) }}
    union all
    select 'backtest' as purpose, year, region_code, indicator, sex, age, value
    from {{ ref('stg_workbook_indicators') }}
),

of_states as (
    select purpose, year, state_code, indicator, sex, age, arg_max(value, region_code) as value
    from published
    inner join {{ ref('federal_states') }} on region_code in (0, state_code)
    where indicator in ('life_expectancy', 'mean_age_at_childbearing')
    group by all
),

fitted_years as (
    select distinct purpose, year from {{ ref('int_fit_totals') }}
)

-- Indicators that end before the other forecasts keep their last value.
select
    purpose,
    fitted_years.year,
    state_code,
    indicator,
    coalesce(sex, 'f') as sex,
    coalesce(age, 0)::smallint as age,
    arg_max(value, of_states.year) as value
from fitted_years
inner join of_states using (purpose)
where of_states.year <= fitted_years.year
group by all
