-- One row per mart of counts and year: the row of the seed `derivations` that says how it was made (paper, section
-- 6).

with observed_migration as (
    select
        year,
        case
            when has_municipalities and has_ages then 'migration_from_municipalities_and_ages'
            when has_municipalities then 'migration_from_municipalities'
            when has_ages then if(has_states, 'migration_from_ages', 'migration_from_ages_alone')
            else 'migration_from_states'
        end as derivation
    from {{ ref('int_migration_observed_years') }}
),

forecast_years as (
    select distinct year, if(is_projected, 'projected', 'forecast') as origin
    from {{ ref('int_forecast_movement') }}
    anti join {{ ref('stg_workbook_deaths') }} using (year)
)

select
    'population' as quantity,
    year,
    if(source = 'forecast', 'population_forecast', 'population_from_' || source) as derivation
from {{ ref('int_population_years') }}
{% for quantity, flow in [('births', 'births'), ('births_by_mother', 'births'), ('deaths', 'deaths')] %}
    union all
    select distinct '{{ quantity }}', year, '{{ flow }}_' || coalesce(origin, 'from_states')
    from {{ ref('int_' ~ quantity ~ '_by_state') }}
    left join forecast_years using (year)
{% endfor %}
{% for quantity, flow in [('immigrants', 'immigration'), ('emigrants', 'emigration')] %}
    union all
    select '{{ quantity }}', year, derivation from observed_migration
    union all
    select distinct
        '{{ quantity }}',
        year,
        '{{ quantity }}_' || if(is_projected, 'projected', if(is_forecast, 'forecast', 'from_totals'))
    from {{ ref('int_migration_totals') }}
    -- A year in which nobody migrates has no rows.
    where flow = '{{ flow }}' and year in (select held.year from {{ ref('int_' ~ quantity ~ '_by_region') }} as held)
{% endfor %}
union all
select 'interregional_flows', year, 'flows_from_' || source from {{ ref('int_flows_years') }}
{% for quantity in ['internal_emigrants', 'internal_immigrants', 'internal_migrants'] %}
    union all
    select distinct
        '{{ quantity }}',
        year,
        case
            when source = 'forecast' then 'movers_forecast'
            when {{ quantity == 'internal_migrants' }}
                then if(source = 'tables', 'movers_fitted_to_totals', 'movers_fitted')
            when is_counted and has_sex and source in ('municipalities', 'districts') then 'movers_counted'
            else if(source = 'tables', 'movers_from_totals', 'movers_from_pattern')
        end
    from {{ ref('int_flows_years') }}
    inner join {{ ref('int_movers_age_pattern_years') }} using (year)
{% endfor %}
