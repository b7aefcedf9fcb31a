{# The last age, which is open-ended. #}
{% macro max_age() %}100{% endmacro %}

{# The last age of internal migration, which is open-ended. #}
{% macro max_internal_age() %}95{% endmacro %}

{# Vienna is a state, a district and a municipality; inside the warehouse it has the state's code. #}
{% macro vienna() %}9{% endmacro %}

{# A table of both sexes, to join. #}
{% macro sexes() %}(values ('f'), ('m')) as sexes (sex){% endmacro %}

{# A table of all single ages, to join. #}
{% macro ages() %}(select range::smallint as age from range({{ max_age() }} + 1)) as ages{% endmacro %}
