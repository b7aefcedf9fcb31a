{# Views must not name the database: it is named after its file, which is renamed, copied and attached. #}
{% macro ref() %}
    {{- return(builtins.ref(*varargs, **kwargs).include(database=false)) -}}
{% endmacro %}

{# Like our `ref`, a source is named without its database. #}
{% macro source(source_name, table_name) %}
    {{- return(builtins.source(source_name, table_name).include(database=false)) -}}
{% endmacro %}

{# `staging`, not dbt's default `main_staging`: the file has one user and one target. #}
{% macro generate_schema_name(custom_schema_name, node) -%}
    {{ custom_schema_name or target.schema }}
{%- endmacro %}
