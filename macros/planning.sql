{% macro years_lived(people, keys, years) %}
    select year::smallint as year, {{ keys }}, sum(persons) / 2 as persons
    from (
        select year, {{ keys }}, persons from {{ people }}
        union all
        select year - 1, {{ keys }}, persons from {{ people }}
    )
    where year in (
        select year from {{ years }}
        intersect
        select year from {{ ref('int_population_by_state') }}
        intersect
        select year - 1 from {{ ref('int_population_by_state') }}
    )
    group by all
{% endmacro %}

{% macro median_age() %}
    {# A search by halving finds the whole years. #}
    {% set years %}
        list_reduce(
            [0, 64, 32, 16, 8, 4, 2, 1],
            lambda below, step: below + step * (list_sum(by_age[:below + step]) < persons / 2)::integer
        )
    {% endset %}
    [
        age + 1 - ({{ aged(0, 'age') }} - persons / 2) / nullif(by_age[age + 1], 0) for age in [{{ years }}]
    ][1]
{% endmacro %}

{% macro poisson_limit(count, side) %}
    {% set n = '(' ~ count ~ (' + 1)' if side > 0 else ')') %}
    case when {{ n }} = 0 then 0 else {{ n }} * pow(1 - 1 / (9 * {{ n }}) + {{ side }} * 1.96 / (3 * sqrt({{ n }})), 3) end
{% endmacro %}
