select * from {{ ref('int_fits') }}
union all
{{ diagnostics_of(ref('int_cohort_migration_fitted'), "'refined_cohorts'") }}
union all
{{ diagnostics_of(ref('int_district_movers_fitted'), "'refined_district_cohorts'", sex='fit_sex') }}
union all
{{ diagnostics_of(ref('int_flows_by_district_refined'), "'refined_flows'", sex='sex') }}
where status is not null
union all
{{ diagnostics_of(
    ref('int_population_spread_to_municipalities_refined'),
    "'refined_municipalities'",
    region_id="'AT-' || state_code",
    miss='0',
) }}
where iterations > 0
union all
{{ diagnostics_of(
    ref('int_migrants_fitted_to_counts'), "'refined_' || flow", region_id="'AT-' || state_code", miss='0'
) }}
