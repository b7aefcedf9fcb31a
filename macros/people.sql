{# Rows with a list `ages` become a row for each age, with `age` and `persons`. #}
{% macro by_single_age(rows, ages) %}
    (select * exclude ({{ ages }}), unnest(range({{ max_age() }} + 1))::smallint as age, unnest({{ ages }}) as persons from {{ rows }})
{% endmacro %}

{# The store's rows that hold whole people: the past, and the chosen scenario's future. #}
{% macro whole_rows() %}
    (
        select year, state_code, region_code, sex, whole_by_age from {{ ref_by_method('int_people') }}
        where scenario is null or scenario = (select chosen.scenario from {{ chosen_scenario() }} as chosen)
    )
{% endmacro %}

{# Whether whole people list a cell. An empty one is left out, but an uninhabited registration district must show. #}
{% macro is_listed() %}(persons > 0 or region_code > 99999){% endmacro %}

{# Whole people by year, region, sex and age, from those of the store's rows that meet `condition`. #}
{% macro whole_people(condition) %}
    select year, state_code, region_code, sex, age, persons
    from {{ by_single_age('(select * from ' ~ whole_rows() ~ ' where ' ~ condition ~ ')', 'whole_by_age') }}
    where {{ is_listed() }}
{% endmacro %}

{# The people of a list by age who are `age_from` to `age_to` years old. #}
{% macro aged(age_from, age_to) %}list_sum(by_age[{{ age_from }} + 1:{{ age_to }} + 1]){% endmacro %}
