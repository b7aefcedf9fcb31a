with published as (
    select year, flow, state_code, persons, false as is_forecast
    from {{ ref('stg_migration_table_totals') }}
    union all
    select year, flow, state_code, persons, true as is_forecast
    from {{ ref('int_forecast_movement') }}
    anti join {{ ref('stg_migration_table_totals') }} using (year, flow)
)

select year, flow, state_code, persons, is_forecast
from published
anti join {{ ref('int_migration_observed_years') }} using (year)
where flow in ('immigration', 'emigration')
