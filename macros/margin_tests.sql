{#
    A test: the cells in which `internal_migrants` misses the mart `margin`. The fit stops at 1e-4.

    The full table is a product of three factors, so its sum along the axis `over` is one factor times the inner product
    of the other two. That needs none of its 200 million rows. One year of the view shows that it multiplies them rightly.
#}
{% macro margin_of_internal_migrants(margin, selected, over) %}
    {% set axes = {'flows': ['origin_code', 'destination_code'], 'leavers': ['origin_code', 'age'], 'arrivals': ['destination_code', 'age']} %}
    {% set kept = ['origin_code', 'destination_code', 'age'] | reject('eq', over) | list %}
    {% set keys = kept | join(', ') | replace('_code', '_id') %}

    with axis as (
        {% for name in axes if over in axes[name] %}
            select distinct {{ over }} from {{ fitted_margin(name) }} {{ 'union' if not loop.last }}
        {% endfor %}
    ),

    {% for name in axes if over in axes[name] %}
        {% set key = axes[name] | reject('eq', over) | first %}
        vectors_{{ loop.index }} as (
            select year, sex, {{ key }}, list(coalesce(factor, 0) order by {{ over }}) as vector_{{ loop.index }}
            from (select distinct year, sex, {{ key }} from {{ fitted_margin(name) }})
            cross join axis
            left join {{ fitted_margin(name) }} using (year, sex, {{ key }}, {{ over }})
            group by all
        ),
    {% endfor %}

    products as (
        select year, sex, {{ kept | join(', ') }}, factor * list_dot_product(vector_1, vector_2) as persons
        {% for name in axes if over not in axes[name] %} from {{ fitted_margin(name) }} {% endfor %}
        natural join vectors_1
        natural join vectors_2
    ),

    districts as ({{ ids_at('districts_districts', ref('int_internal_regions')) }}),

    published as (
        select year, sex, {{ selected }}, persons from {{ margin }} where region_level = 'districts_districts'
    ),

    both_sides as (
        select 'factors' as source, year, sex, {{ keys }}, persons
        from products
        {% for key in kept if key != 'age' %}
            inner join districts as {{ key }}s ({{ key }}, {{ key | replace('_code', '_id') }}) using ({{ key }})
        {% endfor %}
        union all
        select 'factors', year, sex, {{ keys }}, -persons from published
        union all
        select 'view', year, sex, {{ keys }}, persons from {{ ref('internal_migrants') }}
        where region_level = 'districts_districts' and year = 2020
        union all
        select 'view', year, sex, {{ keys }}, -persons from published where year = 2020
    )

    select source, year, sex, {{ keys }}, sum(persons) as miss
    from both_sides
    group by all
    having not abs(miss) <= 1e-3
{% endmacro %}
