{# The chosen scenario's rows of a table that is keyed by scenario, with the columns of `int_scenarios`. #}
{% macro of_chosen_scenario(relation) %}
    (select * from {{ relation }} inner join {{ ref('int_scenarios') }} using (scenario) where is_chosen)
{% endmacro %}

{# A table of the official forecast, for each scenario that takes its states from a variant. #}
{% macro by_scenario(official) %}
    (
        select scenarios.scenario, official.* exclude (scenario)
        from {{ official }} as official
        inner join {{ ref('int_scenarios') }} as scenarios on official.scenario = scenarios.root
    )
{% endmacro %}

{# The user's rows for each scenario that is due, with those of the scenarios that it is based on. Its own are `generation` 1. #}
{% macro inherited_assumptions() %}
    (
        select
            scenarios.* exclude (based_on),
            assumed.* exclude (scenario, title, note, based_on, file, place),
            file || ', ' || place as place,
            list_position(lineage, assumed.scenario) as generation
        from {{ ref('int_scenarios_due') }} as scenarios
        inner join {{ ref('stg_assumptions') }} as assumed on list_contains(lineage, assumed.scenario)
    )
{% endmacro %}

{# The one row of `int_scenarios` that the parameters are built for. #}
{% macro chosen_scenario() %}
    (select * from {{ ref('int_scenarios') }} where is_chosen)
{% endmacro %}

{# The official forecast's births, deaths and migrants, in the years that the chosen scenario takes from it. #}
{% macro official_movement() %}
    select year, state_code, flow, persons
    from {{ of_chosen_scenario(by_scenario(ref('stg_forecast_movement'))) }}
    anti join {{ ref('int_projected_events') }} using (year)
    where horizon is null or year < horizon
{% endmacro %}

{# What the projection calls a row's indicator, such as `life_expectancy_65_f`. #}
{% macro indicator_target() %}
    indicator || if(indicator = 'life_expectancy', '_' || age || '_' || sex, '')
{% endmacro %}

{# The first year whose births and deaths the workbooks lack. #}
{% macro first_recent_year() %}(select max(counted.year) + 1 from {{ ref('stg_workbook_deaths') }} as counted){% endmacro %}

{# The last 1 January on which any file counts people. #}
{% macro last_count() %}(select counted.year from {{ ref('stg_last_count') }} as counted){% endmacro %}

{# The first year that a backtest hides. #}
{% macro first_tested_year() %}list_min({{ years_of('backtest_from') }}){% endmacro %}

{# The rows of `trend`, in the terms of an assumptions file. #}
{% macro assumed_by_trend() %}
    (
        select replace(replace(target, '0_m', 'men'), '0_f', 'women') as indicator, region_code, year, value
        from {{ ref('int_trend') }}
        where not is_start
    )
{% endmacro %}

{# The states' people in each of `scenarios`: counted, or else from the scenario. #}
{% macro states_by_scenario(scenarios) %}
    select scenario, year, state_code, sex, age, persons
    from {{ ref('int_past_by_state') }}
    cross join {{ scenarios }}
    where has_ages or year <= counts_until
    union all
    select scenario, year, state_code, sex, age, persons from {{ ref('int_future_by_state') }}
    semi join {{ scenarios }} using (scenario)
{% endmacro %}

{# Our projection's events in each of `scenarios`, in the years after the workbooks that follow no official forecast. #}
{% macro events_by_scenario(scenarios) %}
    select scenario, year, state_code, quantity as flow, sex, age, persons
    from {{ ref('int_recent_years') }}
    cross join {{ scenarios }}
    where quantity <> 'population' and year < counts_until
    union all
    select scenario, year, state_code, quantity as flow, sex, age, persons
    from {{ ref('int_projection') }}
    inner join {{ scenarios }} using (scenario)
    where quantity <> 'population' and year > last_official_events
{% endmacro %}

{# Those for places, by today's `code`. A scenario's rows replace those of its base for the same indicator and place. #}
{% macro assumptions_of_places() %}
    select assumed.*, coalesce(new_code, region_code) as code
    from {{ inherited_assumptions() }} as assumed
    left join (
        select old_code, arg_max(new_code, share_to - share_from) as new_code from {{ ref('int_municipality_successors') }}
        group by old_code
    ) as successors on region_code = old_code
    where region_code > {{ vienna() }}
    qualify generation = min(generation) over (partition by scenario, indicator, code)
{% endmacro %}
