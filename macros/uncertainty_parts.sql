{#
    Adds to `members` the standard `deviation` of each, and whether it `is_counted`. The two terms of the seed
    `age_errors` are mixed by the kinds of age in the range. Children who were not born at the count, or only just, are
    the least certain.
#}
{% macro place_deviations(members, places, both_sexes) %}
    {% set kinds = ['unborn', 'mobile', 'oldest', 'other'] %}

    with terms as (
        select
            {% for kind in kinds %}
                {% for term in ['systematic', 'chance', 'growth'] %}
                    max({{ term }}) filter (ages = '{{ kind }}') as {{ kind }}_{{ term }},
                {% endfor %}
            {% endfor %}
        from {{ ref('age_errors') }}
        where spread_by = '{{ "cohorts" if places_age() else "frozen_shares" }}'
    ),

    kinds as (
        select
            *,
            age_to - age_from + 1 as span,
            least(greatest((years_from_ages + 2 - age_from) / span, 0), 1) as unborn,
            least(greatest(least(age_to, 34) - greatest(age_from, 18) + 1, 0) / span, 1 - unborn) as mobile,
            (age_from >= 75)::integer * (1 - unborn) as oldest,
            greatest(1 - unborn - mobile - oldest, 0) as other,
            age_to - age_from = {{ max_age() }} and {{ both_sexes }} as is_total,
            years_from_ages = 0 and share_deviation = 0
            or has_total and is_total
            or has_five_years is true and age_from in range(0, 86, 5)
            and (age_to in range(4, 85, 5) or age_to = {{ max_age() }})
            or has_classes and age_from in (0, 15, 65) and age_to in (14, 64, {{ max_age() }}) as is_counted,
            case when is_counted or is_total then 0 else greatest(1 - persons / greatest(size, 1), 0.1) end as others
        from {{ members }}
        inner join {{ places }} using (year, region_code)
    )

    select
        kinds.*,
        greatest(persons, 1) * sqrt(share_deviation ** 2 + others * (
            {% for kind in kinds %}
                {{ '+' if not loop.first }} {{ kind }} * (years_from_ages / 10) ** {{ kind }}_growth
                * (others * ({{ kind }}_systematic * age_scale) ** 2 + {{ kind }}_chance / greatest(persons, 1))
            {% endfor %}
        )) as deviation
    from kinds
    cross join terms
{% endmacro %}

{# For each `key` and state: the sum of the places in `own`, and its variance. #}
{% macro variance_in_states(own, key, places) %}
    {# Places that touch share a quarter of their error, which falls to a third in 15 km. #}
    {% set nearest_correlation, correlation_metres = 0.25, 15000 %}

    with sums as (
        select
            {{ key }},
            state_code,
            sum(persons) as persons,
            bool_and(is_counted) as is_counted,
            sum(deviation ** 2) as alone,
            sum(size) as residents,
            sum(size ** 2) as squared_residents,
            list({'code': region_code, 'deviation': deviation, 'easting': easting, 'northing': northing}) as parts
        from {{ own }}
        group by all
    )

    select
        {{ key }},
        state_code,
        persons,
        is_counted,
        (alone + 2 * {{ nearest_correlation }} * list_sum([
            list_sum([
                (here.code < there.code)::integer * here.deviation * there.deviation * exp(-coalesce(
                    sqrt((here.easting - there.easting) ** 2 + (here.northing - there.northing) ** 2), {{ correlation_metres }}
                ) / {{ correlation_metres }})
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
{% endmacro %}

{# For each scenario, year, state, range of ages in `ranges` and direction of `paths`: the state's relative error. #}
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
