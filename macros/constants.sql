{# The last age, which is open-ended. #}
{% macro max_age() %}100{% endmacro %}

{% macro max_internal_age() %}95{% endmacro %}

{# Vienna is a state, a district and a municipality; inside the warehouse it has the state's code. #}
{% macro vienna() %}9{% endmacro %}

{% macro sexes() %}(values ('f'), ('m')) as sexes (sex){% endmacro %}

{% macro ages() %}(select range::smallint as age from range({{ max_age() }} + 1)) as ages{% endmacro %}
