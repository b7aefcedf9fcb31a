{# Fails for a value outside the range, and for null, NaN and infinity, which plain comparisons let through. #}
{% test within_range(model, column_name, at_least=0, at_most=none, whole=false) %}
    select *
    from {{ model }}
    where not coalesce(
        isfinite({{ column_name }}::double)
        and {{ column_name }} >= {{ at_least }}
        {% if at_most is not none %} and {{ column_name }} <= {{ at_most }} {% endif %}
        {% if whole %} and {{ column_name }} = round({{ column_name }}) {% endif %},
        false
    )
{% endtest %}
