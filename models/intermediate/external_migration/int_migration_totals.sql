-- Our projection meets the table collection's totals in its years, and gives them ages.
with tables as (
    select * from {{ ref('stg_migration_table_totals') }}
    anti join {{ ref('int_projected_events') }} using (year)
),

published as (
    select year, flow, state_code, persons, false as is_forecast, false as is_projected from tables
    union all
    select year, flow, state_code, persons, true as is_forecast, is_projected
    from {{ ref('int_forecast_movement') }}
    anti join tables using (year, flow)
)

select
    year,
    flow,
    state_code,
    persons,
    is_forecast,
    is_projected,
    {{ first_usable_weight(['persons'], 'year, flow') }} as state_weight
from published
anti join {{ ref('int_migration_observed_years') }} using (year)
where flow in ('immigration', 'emigration')
