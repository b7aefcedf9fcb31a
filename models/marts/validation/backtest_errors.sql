-- One row per quantity, method, region and age group: how the forecast fits and the small-area estimates do on
-- observed years that they have not seen.
-- Empty unless the var `backtest_from` is set.

{{ config(materialized='table') }}

with fitted as (
    select method, 'births' as flow, year, state_code, sex, age, persons as fitted from {{ ref('int_births_fitted') }}
    where purpose = 'backtest'
    union all
    select method, 'deaths' as flow, year, state_code, sex, age, persons as fitted from {{ ref('int_deaths_fitted') }}
    where purpose = 'backtest'
),

observed as (
    select 'births' as flow, year, state_code, sex, age, persons from {{ ref('int_births_by_mother_by_state') }}
    union all
    select 'deaths' as flow, year, state_code, sex, age, persons from {{ ref('int_deaths_by_state') }}
),

{% if var('backtest_from') %}
    -- Both methods use the same projection.
    projected as (
        select state_code, age, projection.persons as value, coalesce(counts.persons, 0) as counted
        from {{ ref('int_backtest_projection') }} as projection
        left join {{ ref('int_counted_population') }} as counts using (year, state_code, sex, age)
    ),
{% endif %}

cells as (
    select
        method,
        flow,
        state_code,
        {{ reported_age_group('flow', 'age') }} as ages,
        coalesce(persons, 0) as counted,
        fitted - coalesce(persons, 0) as miss
    from fitted
    left join observed using (flow, year, state_code, sex, age)
    {% if var('backtest_from') %}
        union all
        select method, 'population', state_code, 'total', counted, persons - counted
        from {{ ref('int_backtest_totals') }}
        union all
        select method, 'population_by_age', state_code, {{ age_group('age_from', 20, 80) }}, counted, persons - counted
        from {{ ref('int_backtest_cells') }}
        union all
        select method, 'projection', state_code, {{ age_group('age', 20, 80) }}, counted, value - counted
        from projected
        cross join (values ('paper'), ('refined')) as methods (method)
    {% endif %}
)

select
    flow as quantity,
    method,
    coalesce('AT-' || state_code, 'AT') as region_id,
    coalesce(ages, 'all') as age_group,
    sum(abs(miss)) / 2 / sum(counted) as misplaced_share,
    sum(miss) / sum(counted) as bias,
    avg(abs(miss) / nullif(counted, 0)) as mean_absolute_percentage_error
from cells
group by method, flow, cube(state_code, ages)
having sum(counted) > 0 and age_group <> 'total'
order by quantity, method, region_id, age_group
