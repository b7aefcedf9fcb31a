{# The chosen scenario's people by year, sex and age, with each territory once under its `region_code`. #}
{% macro people_of_every_region() %}
    {% for table in ['int_population_by_region', 'int_population_by_municipality', 'int_population_in_vienna'] %}
        select year::smallint as year, region_code, sex, age, persons from {{ ref(table) }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
{% endmacro %}

{# The mean of this and the next 1 January, for those of `years` that have a next one. An absent cell is empty. #}
{% macro years_lived(people, keys, years) %}
    select year::smallint as year, {{ keys }}, sum(persons) / 2 as persons
    from (
        select year, {{ keys }}, persons from {{ people }}
        union all
        select year - 1, {{ keys }}, persons from {{ people }}
    )
    where year in (
        select year from {{ years }}
        intersect
        select year from {{ ref('int_population_by_state') }}
        intersect
        select year - 1 from {{ ref('int_population_by_state') }}
    )
    group by all
{% endmacro %}

{# Like `int_regions`, for NUTS 3 and the user's own regions. The grouping stands in `region_level`. #}
{% macro group_ids() %}
    (select distinct grouping as region_level, group_code as region_code, region_id from {{ ref('int_group_members') }})
{% endmacro %}

{# Byar's limit of the 95% interval of a Poisson count: the lower for `side` -1, the upper for 1. #}
{% macro poisson_limit(count, side) %}
    {% set n = '(' ~ count ~ (' + 1)' if side > 0 else ')') %}
    case when {{ n }} = 0 then 0 else {{ n }} * pow(1 - 1 / (9 * {{ n }}) + {{ side }} * 1.96 / (3 * sqrt({{ n }})), 3) end
{% endmacro %}
