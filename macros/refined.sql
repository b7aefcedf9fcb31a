{# `paper` (year, state_code, sex, age, persons), with the years that the refined method has fitted replaced. #}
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
