{#
    For each distance from counted ages and range of ages in `cells`: the two terms of the seed `age_errors`, mixed by
    the kinds of age in the range. Children who were not born at the count, or only just, are the least certain.
#}
{% macro age_variances(cells) %}
    with kinds as (
        select
            *,
            age_to - age_from + 1 as span,
            least(greatest((years_from_ages + 2 - age_from) / span, 0), 1) as unborn,
            least(greatest(least(age_to, 34) - greatest(age_from, 18) + 1, 0) / span, 1 - unborn) as mobile,
            (age_from >= 75)::integer * (1 - unborn) as oldest
        from (select distinct years_from_ages, age_from, age_to from {{ cells }})
    ),

    weighted as (
        select
            *,
            (years_from_ages / 10) ** growth * case ages
                when 'unborn' then unborn
                when 'mobile' then mobile
                when 'oldest' then oldest
                else greatest(1 - unborn - mobile - oldest, 0)
            end as weight
        from kinds
        cross join {{ ref('age_errors') }}
        where spread_by = '{{ "cohorts" if method_has("int_population_spread_to_municipalities") else "frozen_shares" }}'
    )

    select years_from_ages, age_from, age_to, sum(weight * systematic ** 2) as systematic, sum(weight * chance) as chance
    from weighted
    group by all
{% endmacro %}

{# For each scenario, year and range of ages in `cells`: the covariance of every two states' relative errors on `paths`. #}
{% macro state_covariances(cells, paths) %}
    with sums as (
        select scenario, year, age_from, age_to, state_code, direction, below_age[age_to + 2] - below_age[age_from + 1] as persons
        from (select distinct scenario, year, age_from, age_to, state_code from {{ cells }})
        inner join {{ paths }} using (scenario, year, state_code)
    ),

    errors as (
        select
            * exclude (persons),
            persons / greatest(max(persons) filter (direction = 0) over (partition by scenario, year, age_from, age_to, state_code), 1) as error
        from sums
    )

    select scenario, year, age_from, age_to, here.state_code, there.state_code as other_state, sum(here.error * there.error) as covariance
    from errors as here
    inner join errors as there using (scenario, year, age_from, age_to, direction)
    where direction > 0
    group by all
{% endmacro %}
