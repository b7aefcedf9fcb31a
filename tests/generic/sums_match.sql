{#
    Fails for each group `by` in which the model and `to` have different sums. A group that one side
    lacks counts as 0. Only the years of `to` are compared, unless `all_years` is set, and with
    `only_groups_of_to` only its groups.
    The default tolerance allows for the order in which doubles are added, and for nothing else.
#}
{% test sums_match(model, to, by, of='persons', to_of='persons', to_where='true', all_years=false, only_groups_of_to=false, tolerance=1e-6) %}
    {% set keys = by | join(', ') %}

    with reference as not materialized (
        select {{ keys }}, {{ to_of }} as expected from {{ to }}
        where {{ to_where }}
    ),

    both_sides as (
        select {{ keys }}, {{ of }} as found, 0 as expected
        from {{ model }}
        {% if only_groups_of_to %}
            semi join reference using ({{ keys }})
        {% elif 'year' in by and not all_years %}
            where year in (select distinct reference.year from reference)
        {% endif %}
        union all
        select {{ keys }}, 0, expected from reference
    )

    select {{ keys }}, sum(found) as found, sum(expected) as expected
    from both_sides
    group by all
    having not abs(coalesce(sum(found), 0) - coalesce(sum(expected), 0)) <= {{ tolerance }}
{% endtest %}
