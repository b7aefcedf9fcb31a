{% macro text_of(value) %}'{{ (value | string).replace("'", "''") }}'{% endmacro %}

{% macro reads(name) %}
    {%- do config(tags='reads_' ~ name) if not execute -%}
{% endmacro %}

{% macro years_of(name) %}{{ reads(name) }}(select settings.{{ name }} from {{ ref('stg_settings') }} as settings){% endmacro %}

{% macro chosen_method() %}
    {{- reads('method') -}}
    {{- return(var('method')) -}}
{% endmacro %}

{% macro has_backtest() %}
    {{- reads('backtest_from') -}}
    {{- return(not not var('backtest_from')) -}}
{% endmacro %}
