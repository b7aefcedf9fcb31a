{#
    Reads the raw folder into schema `raw` (python_udfs/dbt_plugin.py). Bad files stop the run before any model.
    That happens while the hook is compiled: dbt 1.11 crashes on exposures when it skips nodes after a failed hook.
#}
{% macro land_raw_files() %}
    {% if execute and flags.WHICH in ('build', 'run') %}
        {% set is_partial_run = invocation_args_dict.get('select') | default([], true) | length > 0 %}
        {% set problems = run_query('select land_raw_files(' ~ is_partial_run ~ ')')[0][0] %}
        {% if problems %}
            {{ exceptions.raise_compiler_error(problems) }}
        {% endif %}
        {% for notice in run_query('select notice from raw.notices').columns[0] %}
            {% do log(notice, info=true) %}
        {% endfor %}
    {% endif %}
{% endmacro %}

{% macro say_if_synthetic(results) %}
    {% if execute and results | selectattr('node.name', 'eq', 'model_constants') | selectattr('status', 'eq', 'success') | list %}
        {% if run_query('select is_synthetic from main.model_constants')[0][0] %}
            {% do log('This database holds synthetic sample data. It says nothing about Austria.', info=true) %}
        {% endif %}
    {% endif %}
{% endmacro %}
