{# A test: the cells in which `internal_migrants`, summed to `selected`, misses the mart `margin`. The fit stops at 1e-4. #}
{% macro margin_of_internal_migrants(margin, selected, keys) %}
    with both_sides as (
        select year, sex, {{ selected }}, persons from {{ ref('internal_migrants') }}
        where region_level = 'districts_districts'
        union all
        select year, sex, {{ keys }}, -persons from {{ margin }}
        where region_level = 'districts_districts'
    )

    select year, sex, {{ keys }}, sum(persons) as miss
    from both_sides
    group by all
    having not abs(miss) <= 1e-3
{% endmacro %}
