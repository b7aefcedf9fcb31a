{# A var's value as an SQL string, whatever it holds. #}
{% macro text_of(value) %}'{{ (value | string).replace("'", "''") }}'{% endmacro %}

{# Tags the model, as in `reads_horizon`, so that a partial run knows what a var changes. #}
{% macro reads(name) %}
    {%- do config(tags='reads_' ~ name) if not execute -%}
{% endmacro %}

{# A var that holds no year, one year or several, as an SQL list. It comes from a table, so dbt's parse can be kept. #}
{% macro years_of(name) %}{{ reads(name) }}(select settings.{{ name }} from {{ ref('stg_settings') }} as settings){% endmacro %}

{# The var `method`, which shapes the graph. #}
{% macro chosen_method() %}
    {{- reads('method') -}}
    {{- return(var('method')) -}}
{% endmacro %}

{# Whether the var `backtest_from` is set, which shapes the graph too. #}
{% macro has_backtest() %}
    {{- reads('backtest_from') -}}
    {{- return(not not var('backtest_from')) -}}
{% endmacro %}
