with complete_years as (
    select year from {{ ref('int_births_by_state') }}
    intersect
    select year - 1 from {{ ref('int_population_years') }}
    intersect
    select year from {{ ref('int_flows_years') }}
    intersect
    select year from {{ ref('int_emigrants_by_state') }}
),

counted_ages as (
    select distinct year, is_counted as has_internal_ages
    from {{ ref('int_movers_age_pattern_years') }}
),

year_ends as (
    select year - 1 as year, source from {{ ref('int_population_years') }}
),

-- Our projection's migrants add up along its cohorts, unless counted ages replaced or corrected the year's end.
totals as (
    select distinct
        year,
        is_forecast and not is_projected as is_forecast,
        is_projected and source in ('totals', 'forecast')
        and year >= (select coalesce(max(classes.year), 0) from {{ ref('int_state_age_classes') }} as classes)
            as adds_up
    from {{ ref('int_migration_totals') }}
    inner join year_ends using (year)
)

select
    year,
    coalesce(has_municipalities and has_ages, adds_up, false) as has_external_ages,
    observed.year is null and not has_external_ages as has_only_totals,
    has_internal_ages,
    coalesce(totals.is_forecast, false) as is_forecast
from complete_years
inner join counted_ages using (year)
left join totals using (year)
left join {{ ref('int_migration_observed_years') }} as observed using (year)
where not (has_external_ages and has_internal_ages)
