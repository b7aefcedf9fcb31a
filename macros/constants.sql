{% macro max_age() %}100{% endmacro %}

{% macro max_internal_age() %}95{% endmacro %}

{# As in python_udfs/project.py. #}
{% macro latest_horizon() %}2150{% endmacro %}

{# Vienna is a state, a district and a municipality, and has the state's code as all three. #}
{% macro vienna() %}9{% endmacro %}

{% macro migrants_of(flow) -%}
    case {{ flow }} when 'immigration' then 'immigrants' when 'emigration' then 'emigrants' end
{%- endmacro %}

{% macro undivided_vienna() %}90001{% endmacro %}

{# Sexes and sides are ENUMs for speed (python_udfs/enums.py). The marts give them as text. #}
{% macro as_sex(text) %}{{ text }}::enum('all', 'f', 'm'){% endmacro %}

{% macro as_side(text) %}{{ text }}::enum('destination', 'origin'){% endmacro %}

{% macro sides() %}(select {{ as_side("unnest(['origin', 'destination'])") }} as side) as sides{% endmacro %}

{% macro sexes() %}(select {{ as_sex("unnest(['f', 'm'])") }} as sex) as sexes{% endmacro %}

{% macro ages() %}(select range::smallint as age from range({{ max_age() }} + 1)) as ages{% endmacro %}

{% macro fitted(name) -%}
    (select constants.value from {{ ref('fitted_constants') }} as constants where constants.name = '{{ name }}')
{%- endmacro %}
