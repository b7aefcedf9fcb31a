{# Fails for each row in which `condition` is false or null. #}
{% test holds(model, condition, sliced=false) %}
    {% set model = slice_to_test(model) if sliced else model %}
    select * from {{ model }}
    where not coalesce({{ condition }}, false)
{% endtest %}
