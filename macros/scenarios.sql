{% macro of_chosen_scenario(relation) %}
    (select * from {{ relation }} inner join {{ ref('int_scenarios') }} using (scenario) where is_chosen)
{% endmacro %}

{% macro by_scenario(official) %}
    (
        select scenarios.scenario, official.* exclude (scenario)
        from {{ official }} as official
        inner join {{ ref('int_scenarios') }} as scenarios on official.scenario = scenarios.root
    )
{% endmacro %}

{% macro chosen_scenario() %}
    (select * from {{ ref('int_scenarios') }} where is_chosen)
{% endmacro %}

{% macro official_movement() %}
    select year, state_code, flow, persons
    from {{ of_chosen_scenario(by_scenario(ref('stg_forecast_movement'))) }}
    anti join {{ ref('int_projected_events') }} using (year)
    where horizon is null or year < horizon
{% endmacro %}

{% macro first_recent_year() %}(select max(counted.year) + 1 from {{ ref('stg_workbook_deaths') }} as counted){% endmacro %}

{% macro last_count() %}(select counted.year from {{ ref('stg_last_count') }} as counted){% endmacro %}

{% macro first_tested_year() %}list_min({{ years_of('backtest_from') }}){% endmacro %}

{% macro states_by_scenario(scenarios) %}
    select scenario, year, state_code, sex, age, persons
    from {{ ref('int_past_by_state') }}
    cross join {{ scenarios }}
    where has_ages or year <= counts_until
    union all
    select scenario, year, state_code, sex, age, persons from {{ ref('int_future_by_state') }}
    semi join {{ scenarios }} using (scenario)
{% endmacro %}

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
