{# `20-39`, or `80+` from `open_from` on. #}
{% macro age_group(age, width, open_from) %}
    if(
        {{ age }} >= {{ open_from }},
        {{ open_from }} || '+',
        ({{ age }} // {{ width }} * {{ width }}) || '-' || ({{ age }} // {{ width }} * {{ width }} + {{ width }} - 1)
    )
{% endmacro %}

{# The paper's breakdown: mothers in five-year groups, everyone else in twenty-year groups. #}
{% macro reported_age_group(quantity, age) %}
    if({{ quantity }} = 'births', {{ age_group(age, 5, 45) }}, {{ age_group(age, 20, 80) }})
{% endmacro %}
