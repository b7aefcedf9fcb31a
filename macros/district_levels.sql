{# Levels drift, so each counted year further off counts three tenths less. #}
{% macro with_district_levels(at_states_rates, states, counted, exact, shrink_by, persistence=1) %}
    with cells as not materialized (
        select *, {{ parent_code('region_code') }} as state_code from {{ at_states_rates }}
        where region_code > {{ vienna() }}
    ),

    expected as (
        select year, state_code, region_code, sum(persons) as expected from cells
        group by all
    ),

    evidence as (
        select
            nearest.year as counted_year,
            expected.region_code,
            coalesce(counted.persons, 0) as counted,
            sum(counted.persons) over state * expected / sum(expected) over state as usual
        from ({{ nearest_observed_years(counted, 'expected', how_many=1) }}) as nearest
        inner join expected on nearest.pattern_year = expected.year
        left join {{ counted }} as counted on nearest.year = counted.year and expected.region_code = counted.region_code
        window state as (partition by nearest.year, state_code)
    ),

    weighted as (
        select *, 0.7 ** (abs(year - counted_year) - min(abs(year - counted_year)) over (partition by year)) as weight
        from (select distinct year from expected)
        cross join evidence
    ),

    levels as (
        select
            year,
            region_code,
            ((sum(weight * counted) + {{ shrink_by }}) / (sum(weight * usual) + {{ shrink_by }}))
            ** ({{ persistence }} ** min(abs(year - counted_year))) as level
        from weighted
        group by all
    ),

    estimated as (
        select
            year,
            state_code,
            region_code,
            sex,
            age,
            {{ proportional_split('states.persons', '(cells.persons * coalesce(level, 1))', 'year, state_code, sex, age') }} as persons
        from cells
        inner join {{ states }} as states using (year, state_code, sex, age)
        left join levels using (year, region_code)
    ),

    sweep_0 as (
        select estimated.*, exact.persons + 1e-12 as total, sum(estimated.persons) over state_cell as in_state
        from estimated
        inner join {{ exact }} as exact using (year, region_code)
        window state_cell as (partition by year, state_code, sex, age)
    ),

    {# The districts' ages are so alike that each sweep leaves a hundredth of the miss. #}
    {% for sweep in range(1, 7) %}
        sweep_{{ sweep }} as (
            select * replace ({{ proportional_split('in_state', 'persons', 'year, state_code, sex, age') }} as persons)
            from (
                select * replace ({{ proportional_split('total', 'persons', 'year, region_code') }} as persons)
                from sweep_{{ sweep - 1 }}
                where persons > 0
            )
        ),
    {% endfor %}

    districts as (
        select year, region_code, sex, age, persons from estimated
        anti join {{ exact }} using (year, region_code)
        union all
        select year, region_code, sex, age, persons from sweep_6
    )

    {{ stack_regions('districts', states) }}
{% endmacro %}
