-- One row per projection of our own, which the paper does not have (it ends with the forecast of section 5.1): its
-- first year of events, and its last 1 January.
-- A continuation starts in the official forecast's last year, whose rates it has to learn.

with observed as (
    select max(year) + 1 as next_year from {{ ref('stg_workbook_deaths') }}
),

runs as (
    select 'forecast' as purpose, next_year as first_year, horizon, false as is_continuation
    from {{ ref('int_scenario') }}
    cross join observed
    where is_own
    union all
    select 'forecast', least(last_official_year, last_official_events), horizon, true
    from {{ ref('int_scenario') }}
    where last_official_events > 0 and horizon > last_official_year
    union all
    -- Before the workbooks count migrants, there is no net migration to give a backtest.
    select 'backtest', list_min({{ years_of('backtest_from') }}) as first_year, next_year, false
    from observed
    where first_year >= (select min(counted.year) from {{ ref('stg_workbook_migration') }} as counted)
)

select * from runs
where first_year < horizon
