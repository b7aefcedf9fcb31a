{% macro state_errors(ranges, paths) %}
    with sums as not materialized (
        select scenario, year, age_from, age_to, state_code, direction, below_age[age_to + 2] - below_age[age_from + 1] as persons
        from {{ paths }}
        cross join {{ ranges }}
    )

    select scenario, year, age_from, age_to, state_code, deviations.direction, deviations.persons / greatest(own.persons, 1) as error
    from sums as deviations
    inner join sums as own using (scenario, year, age_from, age_to, state_code)
    where deviations.direction > 0 and own.direction = 0
{% endmacro %}

{% macro weighted_state_errors(own, key, schedules, paths) %}
    with sums as (
        select scenario, year, schedule, state_code, direction, list_dot_product(below_age::double[], steps) as persons
        from (select distinct scenario, year, schedule, state_code from {{ own }}) as used
        inner join {{ paths }} using (scenario, year, state_code)
        inner join (
            select schedule, [coalesce(weights[i], 0) - coalesce(weights[i + 1], 0) for i in range({{ max_age() }} + 2)] as steps
            from {{ schedules }}
        ) as by_step using (schedule)
    )

    select
        {{ key }},
        state_code,
        deviations.direction,
        coalesce(sum(places.persons * deviations.persons / greatest(expected.persons, 1)) / nullif(sum(places.persons), 0), 0) as error
    from {{ own }} as places
    inner join sums as deviations using (scenario, year, schedule, state_code)
    inner join sums as expected using (scenario, year, schedule, state_code)
    where is_part and deviations.direction > 0 and expected.direction = 0
    group by all
{% endmacro %}
