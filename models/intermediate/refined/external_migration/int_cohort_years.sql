-- One row per year whose migration is fitted to the cohorts' balance (paper, section 3.4), and what is counted in
-- it and must stay.

with complete_years as (
    select year from {{ ref('int_births_by_state') }}
    intersect
    select year - 1 from {{ ref('int_population_years') }}
    intersect
    select year from {{ ref('int_flows_years') }}
    intersect
    select year from {{ ref('int_migration_before_cohort_fit') }}
    where flow = 'emigration'
),

counted_ages as (
    select distinct year, is_counted as has_internal_ages
    from {{ ref('int_movers_age_pattern_years') }}
)

select
    year,
    observed.year is null as has_only_totals,
    coalesce(has_municipalities and has_ages, false) as has_external_ages,
    has_internal_ages,
    year in (
        select totals.year from {{ ref('int_migration_totals') }} as totals
        where totals.is_forecast
    ) as is_forecast
from complete_years
inner join counted_ages using (year)
left join {{ ref('int_migration_observed_years') }} as observed using (year)
where not (has_external_ages and has_internal_ages)
