-- One row per numerical fit and slice that it solved: the fits of the paper's section 6, and those that the
-- refined method adds.

select * from {{ ref('int_fits') }}
union all
{{ diagnostics_of(ref('int_cohort_migration_fitted'), "'refined_cohorts'") }}
union all
{{ diagnostics_of(ref('int_district_movers_fitted'), "'refined_district_cohorts'", sex='fit_sex') }}
union all
{{ diagnostics_of(ref('int_district_flows_fitted'), "'refined_flows'", sex='fit_sex') }}
union all
{{ diagnostics_of(
    '(select * from ' ~ ref('int_population_spread_to_municipalities_refined') ~ ' where iterations > 0)',
    "'refined_municipalities'",
    region_id="'AT-' || state_code",
    miss='0',
) }}
