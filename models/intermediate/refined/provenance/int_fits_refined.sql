with of_chosen as (
    select * from {{ ref('int_people_refined') }}
    where scenario is null or scenario = (select chosen.scenario from {{ chosen_scenario() }} as chosen)
)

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
    'of_chosen',
    "'refined_municipalities'",
    region_id="'AT-' || state_code",
    miss='0',
) }}
where iterations > 0
union all
{{ diagnostics_of(
    ref('int_migrants_fitted_to_counts'), "'refined_' || flow", region_id="'AT-' || state_code", miss='0'
) }}
