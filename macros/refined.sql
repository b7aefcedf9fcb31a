{% macro refined_where_fitted(paper, flow) %}
    with refined as (
        select year, state_code, sex, age, persons from {{ ref('int_cohort_migration_fitted') }}
        where flow = '{{ flow }}' and not is_fixed
    )

    select year, state_code, sex, age, persons from {{ paper }}
    anti join refined using (year)
    union all
    select year, state_code, sex, age, persons from refined
{% endmacro %}

{% macro alignment_by_region() %}
    with states as (
        select year, state_code, sex, age, factor, nullif(persons, 0) as emigrants
        from {{ ref('int_alignment_by_state') }}
        left join {{ ref('int_emigrants_by_state_refined') }} using (year, state_code, sex, age)
    ),

    regions as (
        select distinct
            region_code,
            if(region_code > {{ vienna() }}, {{ parent_code('region_code') }}, region_code) as state_code
        from {{ ref('int_regions') }}
        where region_level in ('federalstates', 'districts', 'districts_districts')
    )

    select year, region_code, sex, age, factor
    from states
    inner join regions using (state_code)
    union all
    select year, 0, sex, age, coalesce(weighted_avg(factor, emigrants), 1)
    from states
    group by year, sex, age
{% endmacro %}

{% macro migrants_meeting_counts(flow) %}
    with fitted as not materialized (
        select year, state_code, region_code, sex, age, persons{{ '::integer' if flow == 'immigration' }} as persons
        from {{ ref('int_migrants_fitted_to_counts') }}
        where flow = '{{ flow }}'
    )

    select year, state_code, region_code, sex, age, persons
    from {{ ref('int_' ~ flow.replace('gration', 'grants') ~ '_by_municipality') }}
    anti join (select distinct year, state_code from fitted) using (year, state_code)
    union all
    select * from fitted
{% endmacro %}
