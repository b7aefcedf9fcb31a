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

{% macro years_of_each_pattern(pattern_years) %}
    select distinct pattern_id, pattern_year as year from {{ pattern_years }}
{% endmacro %}

{% macro pattern_of_each_year(pattern_years) %}
    select distinct year, pattern_id from {{ pattern_years }}
{% endmacro %}

{% macro first_usable_weight(weights, partition_by) %}
    case
        {% for weight in weights -%}
            when max({{ weight }}) over (partition by {{ partition_by }}) > 0 then {{ weight }}
        {% endfor -%}
        else 1
    end
{% endmacro %}

{# The share comes first, so a lone cell gets the exact total. #}
{% macro proportional_split(total, weight, partition_by) %}
    {{ total }} * ({{ weight }} / sum({{ weight }}) over (partition by {{ partition_by }}))
{% endmacro %}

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
