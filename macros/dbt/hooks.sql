{# Reads the raw folder into schema `raw` (python_udfs/dbt_plugin.py). Bad files stop the run before any model. #}
{% macro land_raw_files() %}
    {% if flags.WHICH in ('build', 'run') %}
        select if(problems = '', 'landed', error(problems))
        from (select land_raw_files({{ invocation_args_dict.get('select') | default([], true) | length > 0 }}) as problems)
    {% endif %}
{% endmacro %}

{% macro say_if_synthetic(results) %}
    {% if execute and results | selectattr('node.name', 'eq', 'model_constants') | selectattr('status', 'eq', 'success') | list %}
        {% if run_query('select is_synthetic from main.model_constants')[0][0] %}
            {% do log('This database holds synthetic sample data. It says nothing about Austria.', info=true) %}
        {% endif %}
    {% endif %}
{% endmacro %}
