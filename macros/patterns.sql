{#
    For each year of `wanted`, the nearest years of `observed`; of two equally near, the earlier.
    Years that share their pattern years share a `pattern_id`.
#}
{% macro nearest_observed_years(wanted, observed, how_many=3) %}
    select
        year,
        pattern_year,
        min(pattern_year) over (partition by year) as pattern_id
    from (
        select
            wanted.year,
            observed.year as pattern_year
        from (select distinct year from {{ wanted }}) as wanted
        cross join (select distinct year from {{ observed }}) as observed
        qualify
            row_number() over (partition by wanted.year order by abs(wanted.year - observed.year), observed.year)
            <= {{ how_many }}
    )
{% endmacro %}

{# The first of `weights` that is not zero throughout the partition, so that no total meets an empty pattern. #}
{% macro first_usable_weight(weights, partition_by) %}
    case
        {% for weight in weights -%}
            when max({{ weight }}) over (partition by {{ partition_by }}) > 0 then {{ weight }}
        {% endfor -%}
        else 1
    end
{% endmacro %}

{# Proportional disaggregation (paper, section 4.1.1). The share comes first, so a lone cell gets the exact total. #}
{% macro proportional_split(total, weight, partition_by) %}
    {{ total }} * ({{ weight }} / sum({{ weight }}) over (partition by {{ partition_by }}))
{% endmacro %}

{#
    Takes the highest open age class in `classes` (year, state_code, sex, age_from, age_to, persons)
    and weighs its single ages by the nearest years that have them: the state's, or else the country's.
#}
{% macro open_class_weights(classes) %}
    with open_classes as (
        select * from {{ classes }}
        where age_from < age_to
        qualify age_from = max(age_from) over ()
    ),

    resolved as (
        select * from {{ classes }}
        qualify bool_and(age_from = age_to) over (partition by year)
    ),

    pattern_years as ({{ nearest_observed_years('open_classes', 'resolved') }}),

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
            year,
            state_code,
            sex,
            age,
            age_from,
            open_classes.persons as class_persons,
            coalesce(patterns.persons, 0) as in_state,
            sum(in_state) over (partition by year, sex, age) as in_country
        from open_classes
        inner join {{ ages() }} on ages.age between age_from and age_to
        left join patterns using (year, state_code, sex, age)
    )

    select
        * exclude (in_state, in_country),
        ({{ first_usable_weight(['in_state', 'in_country'], 'year, state_code, sex') }})::double as weight
    from cells
{% endmacro %}

{# `classes` with its highest open age class split in proportion. #}
{% macro split_open_class(classes) %}
    with weights as ({{ open_class_weights(classes) }})

    select year, state_code, sex, age_from, age_to, persons
    from {{ classes }}
    anti join weights using (year, state_code, sex, age_from)
    union all
    select year, state_code, sex, age, age, {{ proportional_split('class_persons', 'weight', 'year, state_code, sex') }}
    from weights
{% endmacro %}
