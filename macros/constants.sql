{# The last age, which is open-ended. #}
{% macro max_age() %}100{% endmacro %}

{# The last age of internal migration, which is open-ended. #}
{% macro max_internal_age() %}95{% endmacro %}

{# The last 1 January that a build can have, as in python_udfs/project.py. #}
{% macro latest_horizon() %}2150{% endmacro %}

{# Vienna is a state, a district and a municipality; inside the warehouse it has the state's code. #}
{% macro vienna() %}9{% endmacro %}

{# The people who make an external flow; NULL for any other flow. #}
{% macro migrants_of(flow) -%}
    case {{ flow }} when 'immigration' then 'immigrants' when 'emigration' then 'emigrants' end
{%- endmacro %}

{# Vienna's code in a file that gives it as one municipality. #}
{% macro undivided_vienna() %}90001{% endmacro %}

{# Inside the warehouse, sexes and sides are ENUMs, for speed (python_udfs/enums.py). The marts give them as text. #}
{% macro as_sex(text) %}{{ text }}::enum('all', 'f', 'm'){% endmacro %}

{# The side of a move, as the ENUM that the warehouse holds it in. #}
{% macro as_side(text) %}{{ text }}::enum('destination', 'origin'){% endmacro %}

{# A table of both sides of a move, to join. #}
{% macro sides() %}(select {{ as_side("unnest(['origin', 'destination'])") }} as side) as sides{% endmacro %}

{# A table of both sexes, to join. #}
{% macro sexes() %}(select {{ as_sex("unnest(['f', 'm'])") }} as sex) as sexes{% endmacro %}

{# A table of all single ages, to join. #}
{% macro ages() %}(select range::smallint as age from range({{ max_age() }} + 1)) as ages{% endmacro %}

{# A constant that `make evidence` fits. #}
{% macro fitted(name) -%}
    (select constants.value from {{ ref('fitted_constants') }} as constants where constants.name = '{{ name }}')
{%- endmacro %}
