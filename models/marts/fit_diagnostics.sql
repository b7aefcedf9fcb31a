{{ config(materialized='table') }}

select distinct
    flow || if(purpose = 'forecast', '', if(method = 'paper', '_backtest', '_backtest_refined')) as fit,
    year,
    'AT-' || state_code as region_id,
    'all' as sex,
    status,
    iterations,
    residual,
    miss_before_scaling
from {{ ref('int_fitted_events') }}
union all
select distinct flow, year, 'AT', 'all', status, iterations, residual, miss_before_scaling
from {{ ref('int_migration_fitted_by_state') }}
{% for fit, model in [
    ('interregional_flows', 'int_flows_fitted_between_states'),
    ('refined_district_cohorts', 'int_movers_refined_by_district'),
    ('refined_flows', 'int_flows_refined'),
    ('internal_migrants', 'int_internal_migrants_fitted'),
] %}
    union all
    select distinct '{{ fit }}', year, 'AT', fit_sex, status, iterations, residual, miss_before_scaling
    from {{ ref(model) }}
{% endfor %}
union all
select distinct 'internal_immigrants', year, 'AT', fit_sex, status, iterations, residual, coalesce(share_moved, 0)
from {{ ref('int_arrivals_fitted') }}
left join {{ ref('int_movers_ages_reconciled') }} using (year)
union all
select distinct 'refined_cohorts', year, 'AT', 'all', status, iterations, residual, miss_before_scaling
from {{ ref('int_cohort_migration_fitted') }}
