{#
    Fails for each group `by` in which the model and `to` have different sums. A group that one side
    lacks counts as 0. Only the years of `to` are compared, unless `all_years` is set.
    The default tolerance allows for the order in which doubles are added, and for nothing else.
#}
{% test sums_match(model, to, by, of='persons', to_of='persons', to_where='true', all_years=false, tolerance=1e-6) %}
    {% set keys = by | join(', ') %}

    with reference as (
        select {{ keys }}, sum({{ to_of }}) as expected
        from {{ to }}
        where {{ to_where }}
        group by all
    ),

    tested as (
        select {{ keys }}, sum({{ of }}) as found
        from {{ model }}
        {% if 'year' in by and not all_years %}
            where year in (select distinct reference.year from reference)
        {% endif %}
        group by all
    )

    select {{ keys }}, found, expected
    from tested
    full join reference using ({{ keys }})
    where not abs(coalesce(found, 0) - coalesce(expected, 0)) <= {{ tolerance }}
{% endtest %}
