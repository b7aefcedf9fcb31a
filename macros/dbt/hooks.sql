{# A fault is raised while the hook is compiled, since dbt 1.11 crashes on exposures after a failed hook. #}
{% macro land_raw_files() %}
    {% if execute and flags.WHICH in ('build', 'run', 'seed') %}
        {% set nodes = [] %}
        {% for node in graph.nodes.values() if node.resource_type in ('model', 'seed') %}
            {% set parents = node.get('refs', []) | map(attribute='name') | list %}
            {% for _, table in node.get('sources', []) %}
                {% do parents.append('raw.' ~ table) %}
            {% endfor %}
            {% do nodes.append({
                'name': node.name,
                'schema': node.schema,
                'materialized': node.config.materialized,
                'parents': parents,
                'tags': node.tags,
                'is_selected': node.unique_id in selected_resources,
            }) %}
        {% endfor %}
        {% set further = var('further_scenarios') %}
        {% set further = [] if further is none else further if further is sequence and further is not string else [further] %}
        {% set variables = {'scenario': var('scenario') | string, 'further_scenarios': further | map('string') | list} %}
        {% for name in ['method', 'horizon', 'backtest_from', 'simulate_from', 'mortality_skip_years'] %}
            {% do variables.update({name: var(name)}) %}
        {% endfor %}
        {% set arguments = [text_of(tojson(nodes)), text_of(tojson(variables)), text_of(flags.WHICH), not not flags.EMPTY] %}
        {% set problems = run_query('select prepare_run(' ~ arguments | join(', ') ~ ')')[0][0] %}
        {% if problems %}
            {{ exceptions.raise_compiler_error(problems) }}
        {% endif %}
        {% for notice in ([] if flags.WHICH == 'seed' else run_query('select notice from raw.notices').columns[0]) %}
            {% do log(notice, info=true) %}
        {% endfor %}
    {% endif %}
{% endmacro %}

{% macro record_what_was_built(results) %}
    {% if execute and flags.WHICH in ('build', 'run', 'seed') %}
        {% set rebuilt = [] if flags.EMPTY else results | selectattr('node.resource_type', 'eq', 'model')
            | selectattr('status', 'eq', 'success') | map(attribute='node.name') | list %}
        {% do run_query('select finish_run(' ~ text_of(tojson(rebuilt)) ~ ')') %}
    {% endif %}
{% endmacro %}

{% macro say_where_counts_end(results) %}
    {% if execute and not flags.EMPTY and results | selectattr('node.name', 'eq', 'int_notices') | selectattr('status', 'eq', 'success') | list %}
        {% for notice in run_query('select notice from intermediate.int_notices order by notice').columns[0] %}
            {% do log(notice, info=true) %}
        {% endfor %}
    {% endif %}
{% endmacro %}

{% macro say_if_synthetic(results) %}
    {% if execute and not flags.EMPTY and results | selectattr('node.name', 'eq', 'model_constants') | selectattr('status', 'eq', 'success') | list %}
        {% if run_query('select is_synthetic from main.model_constants')[0][0] %}
            {% do log('This database holds synthetic sample data. It says nothing about Austria.', info=true) %}
        {% endif %}
    {% endif %}
{% endmacro %}
