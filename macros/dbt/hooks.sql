{#
    Checks the vars and reads the raw folder into schema `raw` (python_udfs/dbt_run.py). A fault stops the run before
    any model. That happens while the hook is compiled: dbt 1.11 crashes on exposures after a failed hook.
#}
{% macro land_raw_files() %}
    {% if execute and flags.WHICH in ('build', 'run') %}
        {% set models = [] %}
        {% for node in graph.nodes.values() if node.resource_type == 'model' %}
            {% do models.append({
                'name': node.name,
                'schema': node.schema,
                'parents': node.refs | map(attribute='name') | list,
                'code': node.raw_code,
                'is_selected': node.unique_id in selected_resources,
            }) %}
        {% endfor %}
        {% set variables = {} %}
        {% for name in ['method', 'scenario', 'horizon', 'backtest_from', 'simulate_from', 'mortality_skip_years'] %}
            {% do variables.update({name: var(name)}) %}
        {% endfor %}
        {% set problems = run_query(
            'select prepare_run(' ~ text_of(tojson(models)) ~ ', ' ~ text_of(tojson(variables)) ~ ')'
        )[0][0] %}
        {% if problems %}
            {{ exceptions.raise_compiler_error(problems) }}
        {% endif %}
        {% for notice in run_query('select notice from raw.notices').columns[0] %}
            {% do log(notice, info=true) %}
        {% endfor %}
    {% endif %}
{% endmacro %}

{# Ends a run on the synthetic sample with a warning that says so. #}
{% macro say_if_synthetic(results) %}
    {% if execute and results | selectattr('node.name', 'eq', 'model_constants') | selectattr('status', 'eq', 'success') | list %}
        {% if run_query('select is_synthetic from main.model_constants')[0][0] %}
            {% do log('This database holds synthetic sample data. It says nothing about Austria.', info=true) %}
        {% endif %}
    {% endif %}
{% endmacro %}
