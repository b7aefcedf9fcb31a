{# Like dbt's own, but tags the model that asks, as in `reads_scenario`. So a partial run knows what a var changes. #}
{% macro var(name) %}
    {%- do config(tags='reads_' ~ name) if not execute -%}
    {{- return(builtins.var(name, *varargs, **kwargs)) -}}
{% endmacro %}

{# A var's value as an SQL string, whatever it holds. #}
{% macro text_of(value) %}'{{ (value | string).replace("'", "''") }}'{% endmacro %}

{# A var that holds no year, one year or several, as an SQL list. #}
{% macro years_of(name) %}
    {%- set value = var(name) -%}
    {%- set years = [] if value is none else value if value is sequence and value is not string else [value] -%}
    {%- for year in years if not ((year | string).isdigit() and year | string | length == 4) -%}
        {{ exceptions.raise_compiler_error('The var ' ~ name ~ ' takes years, not "' ~ year ~ '".') }}
    {%- endfor -%}
    [{{ years | map('int') | join(', ') }}]::smallint[]
{%- endmacro %}

{# A var that holds no name, one name or several, as an SQL list. #}
{% macro texts_of(name) %}
    {%- set value = var(name) -%}
    {%- set names = [] if value is none else value if value is sequence and value is not string else [value] -%}
    [{% for each in names %}{{ text_of(each) }}, {% endfor %}]::varchar[]
{%- endmacro %}
