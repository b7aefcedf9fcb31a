{#
    A table with a partition for each scenario. Its model computes those of `int_scenarios_due`. `gepoc project` keeps
    the other partitions, and any other run starts afresh.
#}
{% materialization by_scenario, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% set kept = '(select unnest(kept_scenarios) from raw.settings)' %}
    {% set table = this.incorporate(type='table') %}
    {% set adds = run_query('from ' ~ kept) %}
    {# New partitions wait in memory, so that they are written to the file only once. #}
    {% set made = table.replace_path(database='new_partitions', schema='main') if adds else table %}

    {% do run_query("attach if not exists ':memory:' as new_partitions") if adds
        else drop_relation_if_exists(load_cached_relation(table)) %}
    {% call statement('main', language=model.language) -%}
        {{- create_table_as(false, made, compiled_code, model.language) }}
    {%- endcall %}
    {% do adapter.commit() %}
    {% if adds %}
        {% do run_query('delete from ' ~ table ~ ' where scenario not in ' ~ kept) %}
        {% do run_query('insert into ' ~ table ~ ' from ' ~ made) %}
        {% do run_query('drop table ' ~ made) %}
    {% endif %}
    {{ return({'relations': [table]}) }}
{% endmaterialization %}

{% macro slice_to_test(relation) %}
    {% set query %}
        with due as (
            select scenario, last_year, is_chosen from {{ ref('scenarios') }}
            where if(
                exists(from {{ ref('int_scenarios_due') }}), scenario in (select scenario from {{ ref('int_scenarios_due') }}), is_chosen
            )
        )
        select scenario, unnest(list_distinct([last_year] || if(is_chosen, range(1975, last_year, 50), []))) from due
    {% endset %}
    {% set runs_tests = execute and flags.WHICH in ('build', 'test', 'retry') %}
    ({% for scenario, year in (run_query(query) if runs_tests else []) %}
        select * from {{ relation }} where scenario = {{ text_of(scenario) }} and year = {{ year }}
        {{ 'union all' if not loop.last }}
    {% else %}
        select * from {{ relation }}
    {% endfor %})
{% endmacro %}
