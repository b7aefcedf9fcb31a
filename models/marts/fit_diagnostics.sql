{{ config(materialized='table') }}

select distinct
    if(purpose = 'forecast', flow, flow || '_backtest') as fit,
    year,
    'AT-' || state_code as region_id,
    'all' as sex,
    status,
    iterations,
    residual,
    miss_before_scaling
from {{ ref('int_fitted_events') }}
union all
select distinct flow, year, 'AT', 'all', status, iterations, residual, 0
from {{ ref('int_migration_fitted_by_state') }}
