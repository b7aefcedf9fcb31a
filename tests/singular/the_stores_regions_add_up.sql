-- Each region is the sum of its parts, in every cell of every scenario that this run computed.
{% for ages, tolerance in [('whole_by_age', 0), ('by_age', 1e-5)] %}
    (
        with due as (
            select * from {{ ref_by_method('int_people') }}
            where
                coalesce(scenario, (select chosen.scenario from {{ chosen_scenario() }} as chosen))
                in (select wanted.scenario from {{ ref('int_scenarios_due') }} as wanted)
        ),

        parents as (
            select distinct {{ parent_code('region_code') }} as region_code from {{ ref('int_regions') }}
        ),

        signed as (
            select scenario, year, {{ parent_code('region_code') }} as parent, sex, 1 as sign, {{ ages }} from due
            where region_code > 0
            union all
            select scenario, year, region_code, sex, -1, {{ ages }} from due
            semi join parents using (region_code)
        )

        select scenario, year, parent, sex, age, sum(sign * persons) as gap
        from {{ by_single_age('(select * from signed where ' ~ ages ~ ' is not null)', ages) }}
        group by all
        having not abs(gap) <= {{ tolerance }}
    )
    {{ 'union all' if not loop.last }}
{% endfor %}
