{#
    The constants run in straight lines between the seed's ages, and are averaged over the weights as a usual population
    fills them.
#}
{% macro errors_of_schedules(schedules, key, spread_by) %}
    with knots as (
        select *, lag(age) over by_age as age_before, lead(age) over by_age as age_after
        from {{ ref('age_errors') }}
        where spread_by = '{{ spread_by }}'
        window by_age as (partition by runs_backwards order by age)
    ),

    shares as (
        select
            knots.* replace (runs_backwards::boolean as runs_backwards, ages.age as age),
            greatest(least((ages.age - age_before) / (knots.age - age_before), (age_after - ages.age) / (age_after - knots.age)), 0)
            / (1 + exp((ages.age - 80) / 7)) as share
        from {{ ages() }}
        cross join knots
    ),

    parts as (
        select *, rate * share as weight
        from (
            select
                {{ key }},
                len(edges) = 0 as is_flat,
                list_has_all(range(5, 86, 5), edges) as fits_five_years,
                list_has_all([15, 65], edges) as fits_classes,
                unnest(range({{ max_age() }} + 1)) as age,
                unnest(weights) as rate
            from {{ schedules }}
        ) as rates
        inner join shares using (age)
        where rate > 0 and share > 0
    )

    select
        {{ key }},
        runs_backwards,
        is_flat,
        fits_five_years,
        fits_classes,
        {% for term in ['systematic', 'chance'] %}
            exp(sum(weight * ln({{ term }})) / sum(weight))
            * (sum(weight) ** 2 / sum(weight * rate) / 10) ** max({{ term }}_by_span) as {{ term }},
            sum(weight * {{ term }}_growth) / sum(weight) as {{ term }}_growth,
        {% endfor %}
        sum(weight * by_size) / sum(weight) as by_size,
        max(of_district) as of_district,
        max(of_state) as of_state
    from parts
    inner join {{ ref('age_error_scales') }} using (spread_by)
    group by {{ key }}, runs_backwards, is_flat, fits_five_years, fits_classes
{% endmacro %}

{% macro ranges_as_schedules(ranges) %}
    (
        select
            age_from,
            age_to,
            [(each_age between age_from and age_to)::integer for each_age in range({{ max_age() }} + 1)] as weights,
            list_distinct([nullif(age_from, 0), nullif(age_to + 1, {{ max_age() }} + 1)]) as edges
        from {{ ranges }}
    )
{% endmacro %}

{#
    The error of the ages' share of a place has a systematic part and one of chance, and both grow with the years from a
    count of ages. Weighted people err like so many `persons` who all weigh one `unit`.
#}
{% macro place_deviations(members, ranges, places, both_sexes, estates, are_weighted) %}
    {% set key = 'schedule' if are_weighted else 'age_from, age_to' %}

    with terms as (
        select
            *,
            is_flat and {{ both_sexes }} as is_total,
            years_from_ages = 0 and share_deviation = 0
            or has_total and is_total
            or has_five_years is true and fits_five_years
            or has_classes and fits_classes as is_counted,
            case when is_counted or is_total then 0 else greatest(1 - persons / greatest(size, 1), 0.1) end as others,
            case kind when 'state' then of_state when 'district' then of_district else 1 end as scale,
            systematic * (years_from_ages / 10) ** systematic_growth
            * (least(greatest(size, 1000), 25000) / 2500) ** by_size as of_all,
            chance * (years_from_ages / 10) ** chance_growth as of_each
        from {{ members }}
        inner join {{ places }} using (year, region_code)
        inner join ({{ errors_of_schedules(
            ranges if are_weighted else ranges_as_schedules(ranges), key, 'cohorts' if places_age() else 'frozen_shares'
        ) }}) as constants using ({{ key }}, runs_backwards)
        {% if estates %}left join {{ estates }} using (scenario, year, region_code){% endif %}
    )

    select
        * {% if are_weighted %}replace (persons * unit as persons){% endif %},
        {% if are_weighted %}unit * {% endif %}greatest(persons, 1) * sqrt(
            share_deviation ** 2 + scale ** 2 * others * (others * of_all ** 2 + of_each ** 2 / greatest(persons, 1))
            {% if estates %}+ coalesce(estate_deviation / greatest(size + newcomers, persons, 1), 0) ** 2{% endif %}
        ) as deviation
    from terms
{% endmacro %}
