{#
    On a staging model: fails for each published count that `mart` does not show as it is.
    `region_id` is an expression on the model; `by` lists the mart's other keys that the count has.
    With `age_classes`, a count stands for the ages from `age_from` to `age_to`. `only` is a condition on the model,
    which unlike dbt's own `where` may refer to other models. With `cell_by_cell`, each count is one row of the mart, and
    those that stand there as they are need no summing.
#}
{% test reaches_mart(model, mart, region_level, region_id, by, age_classes=false, tolerance=0, only='true', cell_by_cell=false) %}
    {% set keys = (['year', 'region_id'] + by) | join(', ') %}

    with published as (
        select * from (select *, {{ region_id }} as region_id from {{ model }} where {{ only }})
        {% if cell_by_cell %}
            anti join (
                select hash({{ keys }}, persons) as cell from {{ mart }}
                where region_level = '{{ region_level }}' and year in (select distinct counts.year from {{ model }} as counts)
            ) on cell = hash({{ keys }}, persons)
        {% endif %}
    ),

    shown as (
        select {{ keys }}, {{ 'classes.age_from, classes.age_to,' if age_classes }} sum(persons) as found
        from (
            select * from {{ mart }}
            where region_level = '{{ region_level }}' and year in (select distinct published.year from published)
        )
        {% if age_classes %}
            inner join (
                select distinct year, age_from, age_to, unnest(range(age_from, age_to + 1)) as age
                from (select distinct year, age_from, age_to from published)
            ) as classes using (year, age)
        {% endif %}
        group by all
    )

    select published.*, found
    from published
    left join shown using ({{ keys }}{{ ', age_from, age_to' if age_classes }})
    where not abs(coalesce(found, 0) - persons) <= {{ tolerance }}
{% endtest %}
