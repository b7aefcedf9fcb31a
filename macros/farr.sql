{% macro farr_ratio(events, mean_population, leavers, alpha=0.5) %}
    {{ events }} / (nullif({{ mean_population }}, 0) + {{ alpha }} * {{ leavers }})
{% endmacro %}

{# Infants who die do so early; 0.923 reproduces the official life tables (paper, section 6.3). #}
{% macro life_table_alpha(age) %}if({{ age }} = 0, 0.923, 0.5)::double{% endmacro %}

{% macro fill_from_coarser_level(ratios) %}
    with countries as (
        select
            year,
            sex,
            age,
            coalesce(last_value(ratio ignore nulls) over (partition by year, sex order by age), 0) as country_ratio
        from {{ ratios }}
        where region_code = 0
    ),

    parents as (
        select year, region_code as parent_code, sex, age, coalesce(ratio, country_ratio) as parent_ratio
        from {{ ratios }}
        inner join countries using (year, sex, age)
        where region_code <= {{ vienna() }}
    )

    select year, region_code, sex, age, coalesce(ratio, parent_ratio) as ratio, ratio is null as is_borrowed
    from (select *, {{ parent_code('region_code') }} as parent_code from {{ ratios }})
    inner join parents using (year, parent_code, sex, age)
{% endmacro %}

{% macro farr_probability(cohorts, events, is_repeatable=false) %}
    with ratios as (
        select
            year,
            region_code,
            sex,
            age,
            {{ farr_ratio(events, 'mean_population', 'leavers') }} as plain_ratio,
            {{ 'if(plain_ratio < 1, plain_ratio, null)' if is_repeatable else 'plain_ratio' }} as ratio
        from {{ cohorts }}
    ),

    filled as materialized ({{ fill_from_coarser_level('ratios') }})

    select
        this_year.year,
        this_year.region_code,
        this_year.sex,
        this_year.age,
        (this_year.ratio + coalesce(next_year.ratio, this_year.ratio)) / 2 as ratio,
        this_year.is_borrowed or coalesce(next_year.is_borrowed, false) as is_borrowed
    from filled as this_year
    left join filled as next_year
        on
            this_year.year + 1 = next_year.year
            and this_year.region_code = next_year.region_code
            and this_year.sex = next_year.sex
            and this_year.age = next_year.age
{% endmacro %}

{% macro capped_at_one(ratios) %}
    select year, region_code, sex, age, least(ratio, 1) as probability, is_borrowed or ratio > 1 as is_adjusted
    from {{ ratios }}
    order by year, region_code
{% endmacro %}
