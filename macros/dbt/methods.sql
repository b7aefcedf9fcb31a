{#
    For each method, the steps of the paper's graph that it replaces. The replacement is a model with the same columns,
    named after the step and the method, such as `int_emigrants_by_state_refined`.
#}
{% macro replaced_steps() %}
    {{- return({
        'paper': [],
        'refined': [
            'int_population_spread_to_municipalities',
            'int_municipal_totals_expected',
            'int_births_reference',
            'int_births_by_mother_by_region',
            'int_deaths_reference',
            'int_deaths_by_region',
            'int_migration_municipal_weights',
            'int_migration_totals_by_sex',
            'int_emigrant_age_weights',
            'int_emigrants_by_state',
            'int_immigrants_from_balance',
            'int_immigrants_by_state',
            'int_flows_by_district',
            'int_movers_age_margins',
            'int_internal_cohorts',
            'int_leaving_probabilities',
            'int_derivations',
            'int_fits',
            'int_expected_scenarios',
        ],
    }) -}}
{% endmacro %}

{# Like `ref`, but gives the chosen method's replacement of the step if it has one. Decided when dbt parses. #}
{% macro ref_by_method(step, method=none) %}
    {%- set method = method or var('method') -%}
    {{- return(ref(step ~ '_' ~ method if step in replaced_steps().get(method, []) else step)) -}}
{% endmacro %}

{# The rows of a reference schedule to fit: the chosen method's for the forecast, and every method's for a backtest. #}
{% macro references_by_method(step) %}
    select {{ text_of(var('method')) }} as method, * from {{ ref_by_method(step) }} where purpose = 'forecast'
    {% for method in replaced_steps() if var('backtest_from') %}
        union all by name
        select '{{ method }}' as method, * from {{ ref_by_method(step, method) }} where purpose = 'backtest'
    {% endfor %}
{% endmacro %}

{# A mart's columns without any row, for a method that does not fill it. #}
{% macro no_rows() %}
    select
        {% for column in model.columns.values() if execute %}null::{{ column.data_type }} as {{ column.name }}, {% endfor %}
    where false
{% endmacro %}
