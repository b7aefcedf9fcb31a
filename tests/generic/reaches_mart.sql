{#
    On a staging model: fails for each published count that `mart` does not show as it is.
    `region_id` is an expression on the model; `by` lists the mart's other keys that the count has.
    With `age_classes`, a count stands for the ages from `age_from` to `age_to`. `only` is a condition on the model,
    which unlike dbt's own `where` may refer to other models. `by_checksum` is for millions of counts that are each one
    row of the mart: it compares a region's year as a whole, by the sum of its cells' hashes.
#}
{% test reaches_mart(model, mart, region_level, region_id, by, age_classes=false, tolerance=0, only='true', by_checksum=false) %}
    {% set keys = (['year', 'region_id'] + ([] if by_checksum else by)) | join(', ') %}
    {% set checksum = 'sum(hash(' ~ by | join('::varchar, ') ~ '::varchar, persons::double)) filter (persons <> 0)' %}

    with counts as (
        select *, {{ region_id }} as region_id from {{ model }} where {{ only }}
    ),

    published as (
        {% if by_checksum %}
            select {{ keys }}, coalesce({{ checksum }}, 0) as persons from counts group by all
        {% else %}
            select * from counts
        {% endif %}
    ),

    shown as (
        select
            {{ keys }},
            {{ 'classes.age_from, classes.age_to,' if age_classes }}
            {{ checksum if by_checksum else 'sum(persons)' }} as found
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
