{{ config(materialized='table') }}

with fitted as (
    select flow, year, state_code, sex, age, persons as fitted
    from {{ ref('int_fitted_events') }}
    where purpose = 'backtest'
),

observed as (
    select 'births' as flow, year, state_code, sex, age, persons from {{ ref('int_births_by_mother_by_state') }}
    union all
    select 'deaths' as flow, year, state_code, sex, age, persons from {{ ref('int_deaths_by_state') }}
),

cells as (
    select
        flow,
        state_code,
        if(flow = 'births', {{ age_group('age', 5, 45) }}, {{ age_group('age', 20, 80) }}) as ages,
        coalesce(persons, 0) as counted,
        coalesce(fitted, 0) - coalesce(persons, 0) as miss
    from fitted
    full join observed using (flow, year, state_code, sex, age)
    where year in (select distinct tested.year from fitted as tested)
)

select
    flow as quantity,
    'paper' as method,
    coalesce('AT-' || state_code, 'AT') as region_id,
    coalesce(ages, 'all') as age_group,
    sum(abs(miss)) / 2 / sum(counted) as misplaced_share,
    sum(miss) / sum(counted) as bias
from cells
group by flow, cube(state_code, ages)
having sum(counted) > 0
order by quantity, region_id, age_group
