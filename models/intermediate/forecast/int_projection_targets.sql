-- One row per projection, year, state or country, and indicator or flow: a value that the projection must meet.
-- The user's assumptions are points on a line. What is given, such as a count or the last year of the official
-- forecast (paper, section 5.1), holds for its year alone.

with indicators as (
    select 'forecast' as purpose, * from {{ ref('int_official_indicators') }}
    union all by name
    select 'backtest' as purpose, * from {{ ref('stg_workbook_indicators') }}
    where indicator <> 'statistical_correction' and region_code > 0 and coalesce(age, 0) = 0
),

-- Moves that are counted in a year which is otherwise projected stand in the marts, so the balance must use them.
moves as (
    select
        year,
        {{ state_of_municipality('origin_code') }} as origin,
        {{ state_of_municipality('destination_code') }} as destination,
        persons
    from {{ ref('stg_municipal_flows') }}
    union all
    select year, {{ parent_code('origin_code') }}, {{ parent_code('destination_code') }}, persons
    from {{ ref('stg_statcube_flows') }}
    anti join {{ ref('stg_municipal_flows') }} using (year)
),

between_states as (
    select * from moves
    where origin <> destination
),

counted as (
    select year, state_code, flow, persons
    from between_states
    unpivot (state_code for flow in (origin as 'internal_departures', destination as 'internal_arrivals'))
    union all
    select year, {{ state_of_municipality('municipality_code') }}, flow, persons
    from {{ ref('stg_municipal_migration') }}
),

given as (
    select
        purpose,
        year,
        region_code,
        indicator || if(indicator = 'life_expectancy', '_' || age || '_' || sex, '') as target,
        value
    from indicators
    inner join {{ ref('int_projection_runs') }} using (purpose)
    where purpose = 'backtest' or year <= first_year
    -- Official indicators that end early keep their last value.
    qualify purpose = 'backtest' or year = max(year) over (partition by purpose)
    union all
    select 'forecast', year, state_code, flow, persons from {{ ref('stg_forecast_movement') }}
    semi join {{ ref('int_scenario') }} using (scenario)
    where
        year >= (
            select min(runs.first_year) from {{ ref('int_projection_runs') }} as runs
            where runs.is_continuation
        )
    union all
    select 'forecast', year, state_code, flow, sum(persons) from counted
    where (select scenario.is_own from {{ ref('int_scenario') }} as scenario)
    group by all
    union all
    select 'backtest', year, state_code, 'net_migration', sum(if(flow = 'immigration', persons, -persons))
    from {{ ref('stg_workbook_migration') }}
    where sex is not null and flow in ('immigration', 'emigration')
    group by all
),

names (indicator, target) as (
    values
    ('life_expectancy_men', 'life_expectancy_0_m'),
    ('life_expectancy_women', 'life_expectancy_0_f'),
    ('immigrants', 'immigration'),
    ('emigrants', 'emigration')
)

select
    purpose,
    if(is_continuation, greatest(year, first_year), year) as year,
    region_code,
    target,
    value,
    true as is_given
from given
inner join {{ ref('int_projection_runs') }} using (purpose)
union all
select 'forecast', year, region_code, coalesce(target, indicator), value, false
from {{ ref('stg_assumptions') }}
semi join {{ ref('int_scenario') }} using (scenario)
left join names using (indicator)
