{#
    The full table is a product of three factors, so its sum along the axis `over` is one factor times the inner product
    of the other two. That needs none of its 200 million rows. The view's last year shows that it multiplies them
    rightly.
#}
{% macro margin_of_internal_migrants(margin, selected, over) %}
    {% set axes = {'flows': ['origin_code', 'destination_code'], 'leavers': ['origin_code', 'age'], 'arrivals': ['destination_code', 'age']} %}
    {% set kept = ['origin_code', 'destination_code', 'age'] | reject('eq', over) | list %}
    {% set keys = kept | join(', ') %}
    {% set last_year = '(select max(year) from ' ~ ref('int_internal_migrants_fitted') ~ ')' %}

    with axis as (
        select list({{ over }}) as positions
        from (
            {% for name in axes if over in axes[name] %}
                select {{ over }} from {{ fitted_margin(name) }} {{ 'union' if not loop.last }}
            {% endfor %}
        )
    ),

    {% for name in axes if over in axes[name] %}
        vectors_{{ loop.index }} as (
            select
                * exclude (factors, held, positions),
                [coalesce(factors[list_position(held, position)], 0) for position in positions] as vector_{{ loop.index }}
            from (
                select year, sex, {{ axes[name] | reject('eq', over) | first }}, list(factor) as factors, list({{ over }}) as held
                from {{ fitted_margin(name) }}
                group by all
            )
            cross join axis
        ),
    {% endfor %}

    products as (
        select year, sex, {{ keys }}, factor * list_dot_product(vector_1, vector_2) as persons
        {% for name in axes if over not in axes[name] %} from {{ fitted_margin(name) }} {% endfor %}
        -- With inner joins, DuckDB would first pair all the vectors. A cell that lacks one still misses its margin.
        natural left join vectors_1
        natural left join vectors_2
    ),

    published as not materialized (
        select year, {{ as_sex('sex') }} as sex, {{ selected }}, persons from {{ margin }}
        where region_level = 'districts_districts'
    ),

    districts as ({{ ids_at('districts_districts', ref('int_internal_regions')) }}),

    factors_and_margin as (
        select year, sex, {{ keys }}, persons
        from products
        where {{ kept[0] }} in (select region_code from districts)
        union all
        select year, sex, {{ keys }}, -persons from published
    ),

    view_and_margin as (
        select year, sex, {{ keys | replace('_code', '_id::integer') }}, persons from {{ ref('internal_migrants') }}
        where region_level = 'districts_districts' and year = {{ last_year }}
        union all
        select year, sex, {{ keys }}, -persons from published where year = {{ last_year }}
    )

    {% for source in ['factors', 'view'] %}
        select '{{ source }}' as source, * exclude (persons), sum(persons) as miss
        from {{ source }}_and_margin
        group by all
        having not abs(miss) <= 1e-3
        {{ 'union all' if not loop.last }}
    {% endfor %}
{% endmacro %}
