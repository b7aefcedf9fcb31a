-- Counted ages of movers may come from another source than the flows, and then have to move to agree with them.
with ages as (
    select year, side, region_code, age, persons as counted, 0 as used from {{ ref('int_movers_ages_observed') }}
    union all
    select year, side, region_code, age, 0 as counted, persons as used
    from {{ ref_by_method('int_movers_age_margins') }}
    semi join {{ ref('int_movers_ages_observed') }} using (year, side)
),

age_cells as (
    select year, sum(counted) as counted, sum(used) as used
    from ages
    group by year, side, region_code, age
),

ages_moved as (
    select year, round(sum(abs(used - counted)) / sum(counted), 12) as share_moved
    from age_cells
    group by year
),

arrivals as (
    select * from {{ ref('int_arrivals_fitted') }}
    left join ages_moved using (year)
)

{% for flow in ['births', 'deaths'] %}
    {{ diagnostics_of(ref_by_method('int_' ~ flow ~ '_fitted'), "'" ~ flow ~ "'", region_id="'AT-' || state_code") }}
    union all
{% endfor %}
{{ diagnostics_of(ref('int_migration_fitted_by_state'), 'flow') }}
union all
{{ diagnostics_of(ref('int_flows_fitted_between_states'), "'interregional_flows'", sex='fit_sex') }}
union all
{{ diagnostics_of(ref('int_movers_by_age'), "'movers_by_' || side") }}
union all
{{ diagnostics_of('arrivals', "'internal_immigrants'", sex='fit_sex', miss='coalesce(share_moved, 0)') }}
union all
{{ diagnostics_of(ref('int_internal_migrants_fitted'), "'internal_migrants'", sex='sex') }}
