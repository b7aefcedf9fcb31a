{# Its terms are children who move with their parents, young adults, and a constant. #}
{% macro migration_age_curve(age) %}
    (
        0.02 * exp(-0.1 * {{ age }})
        + 0.06 * exp(-0.1 * ({{ age }} - 20) - exp(-0.4 * ({{ age }} - 20)))
        + 0.003
    )
{% endmacro %}
