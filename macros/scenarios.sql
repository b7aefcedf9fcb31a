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

{# The first year whose births and deaths the workbooks lack. #}
{% macro first_recent_year() %}(select max(counted.year) + 1 from {{ ref('stg_workbook_deaths') }} as counted){% endmacro %}

{# The last 1 January on which any file counts people. #}
{% macro last_count() %}(select counted.year from {{ ref('stg_last_count') }} as counted){% endmacro %}

{# The first year that a backtest hides. #}
{% macro first_tested_year() %}list_min({{ years_of('backtest_from') }}){% endmacro %}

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
