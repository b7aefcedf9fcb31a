{% macro age_group(age, width, open_from) %}
    [{% for first in range(0, open_from, width) %}'{{ first }}-{{ first + width - 1 }}', {% endfor %}'{{ open_from }}+'][
        least({{ age }}, {{ open_from }}) // {{ width }} + 1
    ]
{% endmacro %}

{% macro reported_age_group(quantity, age) %}
    if({{ quantity }} = 'births', {{ age_group(age, 5, 45) }}, {{ age_group(age, 20, 80) }})
{% endmacro %}
