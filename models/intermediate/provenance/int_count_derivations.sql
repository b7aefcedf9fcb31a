with observed_migration as (
    select
        year,
        case
            when has_municipalities and has_ages then 'migration_from_municipalities_and_ages'
            when has_municipalities then 'migration_from_municipalities'
            when has_ages then 'migration_from_ages'
            else 'migration_from_states'
        end as derivation
    from {{ ref('int_migration_observed_years') }}
),

fitted_years as (
    select year from {{ ref('int_fit_totals') }}
    where purpose = 'forecast'
)

select distinct
    'population' as quantity,
    year,
    case
        when is_forecast then 'population_forecast'
        when year in (select counted.year from {{ ref('int_population_observed_by_municipality') }} as counted)
            then 'population_from_municipalities'
        else 'population_from_states'
    end as derivation
from {{ ref('int_population_classes_by_state') }}
{% for quantity, flow in [('births', 'births'), ('births_by_mother', 'births'), ('deaths', 'deaths')] %}
    union all
    select distinct
        '{{ quantity }}',
        year,
        if(year in (select fitted_years.year from fitted_years), '{{ flow }}_forecast', '{{ flow }}_from_states')
    from {{ ref('int_' ~ quantity ~ '_by_state') }}
{% endfor %}
{% for quantity, flow in [('immigrants', 'immigration'), ('emigrants', 'emigration')] %}
    union all
    select '{{ quantity }}', year, derivation from observed_migration
    union all
    select distinct '{{ quantity }}', year, if(is_forecast, '{{ quantity }}_forecast', '{{ quantity }}_from_totals')
    from {{ ref('int_migration_totals_to_spread') }}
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
            when {{ quantity == 'internal_migrants' }} then 'movers_fitted'
            when is_counted and has_sex and source in ('municipalities', 'districts') then 'movers_counted'
            else 'movers_from_pattern'
        end
    from {{ ref('int_flows_years') }}
    inner join {{ ref('int_movers_age_pattern_years') }} using (year)
{% endfor %}
