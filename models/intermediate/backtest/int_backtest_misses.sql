{{ config(materialized='view') }}

with observed as (
    select 'births' as flow, year, state_code, sex, age, persons from {{ ref('int_births_by_mother_by_state') }}
    union all
    select 'deaths' as flow, year, state_code, sex, age, persons from {{ ref('int_deaths_by_state') }}
),

projected as (
    select state_code, age, projection.persons, coalesce(counts.persons, 0) as counted
    from {{ ref('int_backtest_projection') }} as projection
    left join {{ ref('int_counted_population') }} as counts using (year, state_code, sex, age)
)

select
    method,
    flow as quantity,
    state_code,
    {{ reported_age_group('flow', 'age') }} as ages,
    coalesce(observed.persons, 0) as counted,
    fits.persons - counted as miss
from {{ ref('int_backtest_fits') }} as fits
left join observed using (flow, year, state_code, sex, age)
union all
select method, 'population', state_code, 'total', counted, persons - counted
from {{ ref('int_backtest_totals') }}
union all
select method, 'population_by_age', state_code, {{ age_group('age_from', 20, 80) }}, counted, persons - counted
from {{ ref('int_backtest_cells') }}
union all
-- Both methods use the same projection.
select method, 'projection', state_code, {{ age_group('age', 20, 80) }}, counted, persons - counted
from projected
cross join (values ('paper'), ('refined')) as methods (method)
