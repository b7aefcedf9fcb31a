{# Four in five values of a normal distribution lie within so many standard deviations of its mean. #}
{% macro deviations_in_an_interval() %}1.2816{% endmacro %}

{#
    The people of each area and range of ages, with their 80% interval. `members` (scenario, year, area, region_code,
    age_from, age_to, persons) has the regions that make up each area, which must not overlap.

    Three errors are added as variances: the state's future, each place's share of its state, and the ages' share of
    the place. The SQL is stored in the database, so it must also run in DuckDB 1.2.
#}
{% macro with_range(members, both_sexes='true', places=none, paths=none) %}
    {% set key = 'scenario, year, area, age_from, age_to' %}
    {# Places that touch share a quarter of their error, which falls to a third in 15 km. #}
    {% set nearest_correlation, correlation_metres = 0.25, 15000 %}

    with placed as (
        select * from {{ members }}
        inner join {{ places or ref('int_place_errors') }} using (year, region_code)
    ),

    of_ages as ({{ age_variances('placed') }}),

    own as (
        select
            {{ key }},
            state_code,
            region_code,
            easting,
            northing,
            size,
            persons,
            years_from_ages = 0 and share_deviation = 0
            or has_total and age_to - age_from = {{ max_age() }} and {{ both_sexes }}
            or has_classes and age_from in (0, 15, 65) and age_to in (14, 64, {{ max_age() }}) as is_counted,
            case
                when is_counted or age_to - age_from = {{ max_age() }} and {{ both_sexes }} then 0
                else greatest(1 - persons / greatest(size, 1), 0.1)
            end as others,
            greatest(persons, 1) * sqrt(
                share_deviation ** 2 + others * (others * systematic * age_scale ** 2 + chance / greatest(persons, 1))
            ) as deviation
        from placed
        inner join of_ages using (years_from_ages, age_from, age_to)
    ),

    neighbours as (
        select
            {{ key }},
            state_code,
            2 * {{ nearest_correlation }} * sum(here.deviation * there.deviation * exp(-coalesce(
                sqrt((here.easting - there.easting) ** 2 + (here.northing - there.northing) ** 2), {{ correlation_metres }}
            ) / {{ correlation_metres }})) as covariance
        from own as here
        inner join own as there using ({{ key }}, state_code)
        where here.region_code < there.region_code
        group by all
    ),

    states as (
        select year, state_code, size as state_size from {{ places or ref('int_place_errors') }}
        where region_code <= {{ vienna() }}
    ),

    -- What one place has too much of, the rest of its state lacks. So the error of a whole state's places is none.
    in_states as (
        select
            {{ key }},
            state_code,
            sum(persons) as persons,
            bool_and(is_counted) as is_counted,
            (sum(deviation ** 2) + coalesce(max(covariance), 0)) * case
                when count(*) = 1 then 1
                else greatest(max(state_size) - sum(size), 0) / (max(state_size) - sum(size ** 2) / (sum(size) + 1))
            end as variance
        from own
        inner join states using (year, state_code)
        left join neighbours using ({{ key }}, state_code)
        group by {{ key }}, state_code
    ),

    covariances as ({{ state_covariances('in_states', paths or ref('int_state_paths')) }}),

    of_future as (
        select
            here.scenario, here.year, here.area, here.age_from, here.age_to,
            sum(here.persons * there.persons * covariance) as future_variance
        from in_states as here
        inner join in_states as there using ({{ key }})
        inner join covariances using (scenario, year, age_from, age_to)
        where here.state_code = covariances.state_code and there.state_code = covariances.other_state
        group by all
    ),

    areas as (
        select
            {{ key }},
            sum(persons) as persons,
            case
                when max(future_variance) is not null then 'forecast'
                when bool_and(is_counted) then 'counted'
                else 'estimated'
            end as basis,
            sqrt(greatest(sum(variance) + coalesce(max(future_variance), 0), 0)) / greatest(sum(persons), 1) as deviation
        from in_states
        left join of_future using ({{ key }})
        group by {{ key }}
    )

    select
        {{ key }},
        persons,
        persons * exp(-{{ deviations_in_an_interval() }} * least(deviation, 1)) as low,
        persons + greatest(persons, 1) * (exp({{ deviations_in_an_interval() }} * least(deviation, 1)) - 1) as high,
        basis
    from areas
{% endmacro %}
