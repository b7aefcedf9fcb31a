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

-- The years between the workbooks and the last count, where they do not follow the forecast.
recent as (
    select year, target, bool_and(is_counted) and count(*) = {{ vienna() }} as is_counted
    from {{ ref('int_recent_targets') }}
    group by all
),

recent_by_flow as (
    select *, target as flow from recent
),

origins as (
    select distinct
        year,
        flow,
        case
            when not is_projected then 'forecast'
            when year >= counts_until then 'projected'
            else if(coalesce(is_counted, false), 'recent_counted', 'recent')
        end as origin
    from {{ ref('int_forecast_movement') }}
    cross join {{ chosen_scenario() }}
    anti join {{ ref('stg_workbook_deaths') }} using (year)
    left join recent_by_flow using (year, flow)
),

recent_flows as (
    select distinct year from origins
    where origin like 'recent%'
),

recent_people as (
    select year + 1 as year, is_counted from recent
    where target = 'population'
)

select
    'population' as quantity,
    year,
    case source
        when 'forecast' then 'population_forecast'
        when 'totals' then if(coalesce(is_counted, false), 'population_recent_counted', 'population_recent')
        else 'population_from_' || source
    end as derivation
from {{ ref('int_population_years') }}
left join recent_people using (year)
{% for quantity, flow in [('births', 'births'), ('births_by_mother', 'births'), ('deaths', 'deaths')] %}
    union all
    select distinct '{{ quantity }}', events.year, '{{ flow }}_' || coalesce(origin, 'from_states')
    from {{ ref('int_' ~ quantity ~ '_by_state') }} as events
    left join origins on events.year = origins.year and flow = '{{ flow }}'
{% endfor %}
{% for quantity, flow in [('immigrants', 'immigration'), ('emigrants', 'emigration')] %}
    union all
    select '{{ quantity }}', year, derivation from observed_migration
    union all
    select distinct
        '{{ quantity }}',
        year,
        if(origin like 'recent%', 'migration_', '{{ quantity }}_')
        || if(is_forecast, coalesce(origin, 'forecast'), 'from_totals')
    from {{ ref('int_migration_totals') }}
    left join origins using (year, flow)
    -- A year in which nobody migrates has no rows.
    where flow = '{{ flow }}' and year in (select held.year from {{ ref('int_' ~ quantity ~ '_by_region') }} as held)
{% endfor %}
union all
select
    'interregional_flows',
    year,
    if(source = 'forecast' and year in (from recent_flows), 'flows_recent', 'flows_from_' || source)
from {{ ref('int_flows_years') }}
{% for quantity in ['internal_emigrants', 'internal_immigrants', 'internal_migrants'] %}
    union all
    select distinct
        '{{ quantity }}',
        year,
        case
            when source = 'forecast' and year not in (from recent_flows) then 'movers_forecast'
            when {{ quantity == 'internal_migrants' }}
                then if(source in ('tables', 'forecast'), 'movers_fitted_to_totals', 'movers_fitted')
            when is_counted and has_sex and source in ('municipalities', 'districts') then 'movers_counted'
            else if(source in ('tables', 'forecast'), 'movers_from_totals', 'movers_from_pattern')
        end
    from {{ ref('int_flows_years') }}
    inner join {{ ref('int_movers_age_pattern_years') }} using (year)
{% endfor %}
