{% macro by_single_age(rows, ages) %}
    (select * exclude ({{ ages }}), unnest(range({{ max_age() }} + 1))::smallint as age, unnest({{ ages }}) as persons from {{ rows }})
{% endmacro %}

{% macro whole_rows() %}
    (
        select year, state_code, region_code, sex, whole_by_age from {{ ref_by_method('int_people') }}
        where scenario is null or scenario = (select chosen.scenario from {{ chosen_scenario() }} as chosen)
    )
{% endmacro %}

{# An empty cell is left out, but an uninhabited registration district must show. #}
{% macro is_listed() %}(persons > 0 or region_code > 99999){% endmacro %}

{% macro whole_people(condition) %}
    select year, state_code, region_code, sex, age, persons
    from {{ by_single_age('(select * from ' ~ whole_rows() ~ ' where ' ~ condition ~ ')', 'whole_by_age') }}
    where {{ is_listed() }}
{% endmacro %}

{% macro aged(age_from, age_to) %}list_sum(by_age[{{ age_from }} + 1:{{ age_to }} + 1]){% endmacro %}
