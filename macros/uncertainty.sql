{% macro deviations_in_an_interval() %}1.2816{% endmacro %}

{#
    Three errors are added as variances: the state's future, each place's share of its state, and the ages' share of the
    place. Planned housing adds to a place's error. Without weights `members` is read once, so that a filter on the
    result reaches it. The SQL must also run in DuckDB 1.2.
#}
{% macro with_range(
    members, ranges, area='area', are_single=false, both_sexes='true', places=none, paths=none, are_weighted=false
) %}
    {% set key = 'scenario, year, ' ~ area ~ ('' if are_weighted else ', age_from, age_to') %}
    {% set at_least_one = 'greatest(persons, ' ~ ('unit' if are_weighted else '1') ~ ')' %}
    {% set estates = none if places else ref('int_estate_errors') %}
    {% set paths = paths or ref('int_state_paths') %}
    {% set places = places or ref('int_place_errors') %}

    with own as ({{ place_deviations(members, ranges, places, both_sexes, estates, are_weighted) }}),

    errors as ({{ weighted_state_errors('own', key, ranges, paths) if are_weighted else state_errors(ranges, paths) }}),

    {% if are_single %}
        areas as (
            select {{ key }}, persons, is_counted, deviation ** 2 as variance, persons ** 2 * squares as future_variance
            from own
            left join (
                select scenario, year, age_from, age_to, state_code, sum(error ** 2) as squares from errors group by all
            ) as of_states using (scenario, year, age_from, age_to, state_code)
        ),
    {% else %}
        in_states as ({{ variance_in_states('own', key, places, are_weighted) }}),

        by_direction as (
            select
                {{ key }},
                direction,
                sum(persons) as total,
                {% if are_weighted %}max(unit) as unit,{% endif %}
                bool_and(is_counted) as is_counted,
                sum(variance) as variance,
                sum(persons * error) as error
            from in_states
            left join errors using ({{ key if are_weighted else 'scenario, year, age_from, age_to' }}, state_code)
            group by all
        ),

        areas as (
            select
                {{ key }},
                max(total) as persons,
                {% if are_weighted %}max(unit) as unit,{% endif %}
                bool_and(is_counted) as is_counted,
                max(variance) as variance,
                sum(error ** 2) as future_variance
            from by_direction
            group by all
        ),
    {% endif %}

    widths as (
        select
            *,
            {{ deviations_in_an_interval() }}
            * least(sqrt(greatest(variance + coalesce(future_variance, 0), 0)) / nullif({{ at_least_one }}, 0), 1) as width
        from areas
    )

    select
        {{ key }},
        persons,
        persons * exp(-width) as low,
        persons + {{ at_least_one }} * (exp(width) - 1) as high,
        case when future_variance is not null then 'forecast' when is_counted then 'counted' else 'estimated' end as basis
    from widths
{% endmacro %}

{# Most areas are one region, and a branch of their own spares them the sums. #}
{% macro ranges_of_published_areas(ranges, area) %}
    with members as not materialized (
        select
            scenario, year, {{ area }}, member_count, region_code, age_from, age_to,
            sum({{ aged('age_from', 'age_to') }}) as persons
        from {{ ref('int_people_by_scenario') }}
        inner join {{ ref('int_area_members') }} using (region_code)
        cross join {{ ranges }} as ranges
        group by all
    )

    {% for condition, are_single in [('member_count = 1', true), ('member_count > 1', false)] %}
        select scenario, year, {{ area }}, persons, low, high, basis
        from ({{ with_range('(select * from members where ' ~ condition ~ ')', ranges, area, are_single) }})
        {{ 'union all' if not loop.last }}
    {% endfor %}
{% endmacro %}
