{% macro age_class_weights(classes, only_highest=false, by='year', lenders=none, guide=none) %}
    with wide_classes as (
        select * from {{ classes }}
        where age_from < age_to
        {% if only_highest %}qualify age_from = max(age_from) over (){% endif %}
    ),

    resolved as (
        select * from {{ lenders or classes }}
        qualify bool_and(age_from = age_to) over (partition by year)
    ),

    pattern_years as ({{ nearest_observed_years('wide_classes', 'resolved') }}),

    patterns as (
        select
            pattern_years.year,
            resolved.state_code,
            resolved.sex,
            resolved.age_from as age,
            sum(resolved.persons) as persons
        from pattern_years
        inner join resolved on pattern_years.pattern_year = resolved.year
        group by all
    ),

    cells as (
        select
            {{ by }},
            state_code,
            sex,
            age,
            age_from,
            age_to,
            wide_classes.persons as class_persons,
            {{ 'coalesce(guide.persons, 0)' if guide else 0 }} as in_guide,
            coalesce(patterns.persons, 0) as in_state,
            sum(in_state) over (partition by {{ by }}, sex, age) as in_country
        from wide_classes
        inner join {{ ages() }} on ages.age between age_from and age_to
        left join patterns using (year, state_code, sex, age)
        {% if guide %}
            left join (
                select year, state_code, sex, age_from as age, persons from {{ guide }} where age_from = age_to
            ) as guide using (year, state_code, sex, age)
        {% endif %}
    )

    select
        * exclude (in_guide, in_state, in_country),
        ({{ first_usable_weight(['in_guide', 'in_state', 'in_country'], by ~ ', state_code, sex, age_from') }})::double as weight
    from cells
{% endmacro %}

{% macro ages_in_their_classes(classes, by='year', lenders=none, guide=none) %}
    select {{ by }}, state_code, sex, age_from as age, age_from, age_to, persons as class_persons, 1::double as weight
    from {{ classes }}
    where age_from = age_to
    union all by name
    select * from ({{ age_class_weights(classes, by=by, lenders=lenders, guide=guide) }})
{% endmacro %}

{% macro split_open_class(classes) %}
    with weights as ({{ age_class_weights(classes, only_highest=true) }})

    select year, state_code, sex, age_from, age_to, persons
    from {{ classes }}
    anti join weights using (year, state_code, sex, age_from)
    union all
    select year, state_code, sex, age, age, {{ proportional_split('class_persons', 'weight', 'year, state_code, sex') }}
    from weights
{% endmacro %}

{# 99 and over is split first, and then helps to split 95 and over. #}
{% macro deaths_by_single_age(classes) %}
    with narrower_class_split as materialized (
        {{ split_open_class(classes) }}
    )

    select year, state_code, sex, age_from as age, persons::double as persons
    from ({{ split_open_class('narrower_class_split') }})
    where age_from = age_to
{% endmacro %}
