{# `20-39`, or `80+` from `open_from` on. #}
{% macro age_group(age, width, open_from) %}
    if(
        {{ age }} >= {{ open_from }},
        {{ open_from }} || '+',
        ({{ age }} // {{ width }} * {{ width }}) || '-' || ({{ age }} // {{ width }} * {{ width }} + {{ width }} - 1)
    )
{% endmacro %}
