{# `20-39`, or `80+` from `open_from` on, which is a multiple of `width`. #}
{% macro age_group(age, width, open_from) %}
    [{% for first in range(0, open_from, width) %}'{{ first }}-{{ first + width - 1 }}', {% endfor %}'{{ open_from }}+'][
        least({{ age }}, {{ open_from }}) // {{ width }} + 1
    ]
{% endmacro %}

{# The paper's breakdown: mothers in five-year groups, everyone else in twenty-year groups. #}
{% macro reported_age_group(quantity, age) %}
    if({{ quantity }} = 'births', {{ age_group(age, 5, 45) }}, {{ age_group(age, 20, 80) }})
{% endmacro %}
