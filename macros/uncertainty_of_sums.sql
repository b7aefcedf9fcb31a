{% macro variance_in_states(own, key, places, are_weighted) %}
    with sums as (
        select
            {{ key }},
            state_code,
            bool_and(is_counted) as is_counted,
            sum(deviation ** 2) as alone,
            {% if are_weighted %}
                is_part,
                sum(persons * is_part::integer) as persons,
                max(unit) as unit,
                -- Errors cancel only as far as the places' weights are alike.
                {% set spread = 'nullif(sum(level ** 2 * size), 0)' %}
                coalesce(sum(level * size) ** 2 / {{ spread }}, 0) as residents,
                coalesce(sum((level * size) ** 2) * (sum(level * size) / {{ spread }}) ** 2, 0) as squared_residents,
            {% else %}
                sum(persons) as persons,
                sum(size) as residents,
                sum(size ** 2) as squared_residents,
            {% endif %}
            list({'code': region_code, 'deviation': deviation, 'easting': easting, 'northing': northing}) as parts
        from {{ own }}
        group by all
    )

    select
        {{ key }},
        state_code,
        persons,
        {% if are_weighted %}unit,{% endif %}
        is_counted,
        (alone + 2 * nearest_correlation * list_sum([
            list_sum([
                (here.code < there.code)::integer * here.deviation * there.deviation * exp(-coalesce(
                    sqrt((here.easting - there.easting) ** 2 + (here.northing - there.northing) ** 2), correlation_metres
                ) / correlation_metres)
                for there in parts
            ])
            for here in parts
        ]))
        -- What one place has too much of, the rest of its state lacks. So the error of a whole state's places is none.
        * case
            when len(parts) = 1 then 1
            else greatest(state_size - residents, 0) / (state_size - squared_residents / (residents + 1))
        end as variance
    from sums
    inner join (
        select year, state_code, size as state_size from {{ places }} where region_code <= {{ vienna() }}
    ) as states using (year, state_code)
    -- Places that touch share this part of their error, which falls to a third at that distance.
    cross join (
        select {{ fitted('nearest_correlation') }} as nearest_correlation, {{ fitted('correlation_metres') }} as correlation_metres
    ) as neighbours
{% endmacro %}
