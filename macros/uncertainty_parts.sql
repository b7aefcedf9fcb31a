{#
    For each range of ages in `ranges`, and either direction in time: the constants of the seed `age_errors`. They run
    in straight lines between the seed's ages, and are averaged over the range as a usual population fills it.
#}
{% macro errors_of_ranges(ranges, spread_by) %}
    with knots as (
        select *, lag(age) over by_age as age_before, lead(age) over by_age as age_after
        from {{ ref('age_errors') }}
        where spread_by = '{{ spread_by }}'
        window by_age as (partition by runs_backwards order by age)
    ),

    parts as (
        select
            knots.* replace (runs_backwards::boolean as runs_backwards),
            age_from,
            age_to,
            greatest(least((ages.age - age_before) / (knots.age - age_before), (age_after - ages.age) / (age_after - knots.age)), 0)
            / (1 + exp((ages.age - 80) / 7)) as weight
        from {{ ranges }}
        inner join {{ ages() }} on ages.age between age_from and age_to
        cross join knots
    )

    select
        age_from,
        age_to,
        runs_backwards,
        {% for term in ['systematic', 'chance'] %}
            exp(sum(weight * ln({{ term }})) / sum(weight)) * (sum(weight) / 10) ** max({{ term }}_by_span) as {{ term }},
            sum(weight * {{ term }}_growth) / sum(weight) as {{ term }}_growth,
        {% endfor %}
        sum(weight * by_size) / sum(weight) as by_size,
        max(of_district) as of_district,
        max(of_state) as of_state
    from parts
    inner join {{ ref('age_error_scales') }} using (spread_by)
    group by age_from, age_to, runs_backwards
{% endmacro %}

{#
    Adds to `members` the standard `deviation` of each, and whether it `is_counted`. The error of the ages' share of a
    place has a systematic part and one of chance, and both grow with the years from a count of ages.
#}
{% macro place_deviations(members, ranges, places, both_sexes, estates) %}
    with terms as (
        select
            *,
            age_to - age_from = {{ max_age() }} and {{ both_sexes }} as is_total,
            years_from_ages = 0 and share_deviation = 0
            or has_total and is_total
            or has_five_years is true and age_from in range(0, 86, 5)
            and (age_to in range(4, 85, 5) or age_to = {{ max_age() }})
            or has_classes and age_from in (0, 15, 65) and age_to in (14, 64, {{ max_age() }}) as is_counted,
            case when is_counted or is_total then 0 else greatest(1 - persons / greatest(size, 1), 0.1) end as others,
            case kind when 'state' then of_state when 'district' then of_district else 1 end as scale,
            systematic * (years_from_ages / 10) ** systematic_growth
            * (least(greatest(size, 1000), 25000) / 2500) ** by_size as of_all,
            chance * (years_from_ages / 10) ** chance_growth as of_each
        from {{ members }}
        inner join {{ places }} using (year, region_code)
        inner join ({{ errors_of_ranges(ranges, 'cohorts' if places_age() else 'frozen_shares') }}) as constants
            using (age_from, age_to, runs_backwards)
        {% if estates %}left join {{ estates }} using (scenario, year, region_code){% endif %}
    )

    select
        *,
        greatest(persons, 1) * sqrt(
            share_deviation ** 2 + scale ** 2 * others * (others * of_all ** 2 + of_each ** 2 / greatest(persons, 1))
            {% if estates %}+ coalesce(estate_deviation / greatest(size + newcomers, persons, 1), 0) ** 2{% endif %}
        ) as deviation
    from terms
{% endmacro %}

{# For each `key` and state: the sum of the places in `own`, and its variance. #}
{% macro variance_in_states(own, key, places) %}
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
