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

{# The two halves of such a table: the observed years that a pattern sums, and the pattern that a wanted year takes. #}
{% macro years_of_each_pattern(pattern_years) %}
    select distinct pattern_id, pattern_year as year from {{ pattern_years }}
{% endmacro %}

{% macro pattern_of_each_year(pattern_years) %}
    select distinct year, pattern_id from {{ pattern_years }}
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
    Takes the age classes in `classes` (year, state_code, sex, age_from, age_to, persons), or only the highest,
    and weighs their single ages by the nearest years that have them: the state's, or else the country's.
#}
{% macro age_class_weights(classes, only_highest=false) %}
    with wide_classes as (
        select * from {{ classes }}
        where age_from < age_to
        {% if only_highest %}qualify age_from = max(age_from) over (){% endif %}
    ),

    resolved as (
        select * from {{ classes }}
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
            year,
            state_code,
            sex,
            age,
            age_from,
            wide_classes.persons as class_persons,
            coalesce(patterns.persons, 0) as in_state,
            sum(in_state) over (partition by year, sex, age) as in_country
        from wide_classes
        inner join {{ ages() }} on ages.age between age_from and age_to
        left join patterns using (year, state_code, sex, age)
    )

    select
        * exclude (in_state, in_country),
        ({{ first_usable_weight(['in_state', 'in_country'], 'year, state_code, sex, age_from') }})::double as weight
    from cells
{% endmacro %}

{# `classes` with its highest open age class split in proportion. #}
{% macro split_open_class(classes) %}
    with weights as ({{ age_class_weights(classes, only_highest=true) }})

    select year, state_code, sex, age_from, age_to, persons
    from {{ classes }}
    anti join weights using (year, state_code, sex, age_from)
    union all
    select year, state_code, sex, age, age, {{ proportional_split('class_persons', 'weight', 'year, state_code, sex') }}
    from weights
{% endmacro %}

{#
    Migrants by municipality, sex and age, summed over each pattern's years. A sex and age at which nobody in the
    state migrated follows the state's residents of that sex.
#}
{% macro migrant_pattern(migrants) %}
    with patterns as (
        {{ years_of_each_pattern(ref('int_migration_pattern_years')) }}
    ),

    counted as (
        select pattern_id, state_code, region_code, sex, age, sum(persons)::double as weight
        from {{ migrants }}
        inner join patterns using (year)
        group by all
    ),

    residents as (
        select state_code, region_code, sex, sum(persons) as weight
        from {{ ref('int_population_observed_by_municipality') }}
        group by all
    )

    select * from counted
    union all
    select pattern_id, state_code, region_code, sex, age, weight
    from residents
    cross join (select distinct pattern_id from patterns)
    cross join {{ ages() }}
    anti join counted using (pattern_id, state_code, sex, age)
{% endmacro %}
