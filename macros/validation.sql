{# `gepoc simulate` renders these macros too, so they use no other part of dbt. #}

{% macro validation_breakdowns(cells, keys='quantity, year') %}
    with classes as (
        select
            {{ keys }},
            state_code,
            destination_code,
            sex,
            {{ reported_age_group('quantity', 'age') }} as ages,
            sum(persons) as persons
        from {{ cells }}
        group by all
    ),

    crossings as (
        select * from classes
        where quantity = 'interregional_flows' and state_code <> destination_code
    ),

    grouped as (
        select * from classes
        union all
        select * replace ('internal_departures' as quantity, 0 as destination_code) from crossings
        union all
        select * replace ('internal_arrivals' as quantity, destination_code as state_code, 0 as destination_code)
        from crossings
    )

    select
        {{ keys }},
        coalesce('AT-' || state_code, 'AT') as region_id,
        if(destination_code = 0, 'all', 'AT-' || destination_code) as destination_id,
        coalesce(grouped.sex, 'all') as sex,
        coalesce(ages, 'all') as age_group,
        sum(persons) as persons
    from grouped
    group by {{ keys }}, destination_code, cube(state_code, grouped.sex, ages)
    having if(destination_code = 0, grouping(grouped.sex, ages) > 0, grouping(state_code) = 0 and grouping(ages) = 1)
{% endmacro %}

{% macro validation_series(cells, reference) %}
    with simulated as (
        {{ validation_breakdowns(cells, 'scenario, quantity, year') }}
    )

    select
        scenario,
        quantity,
        period,
        year,
        region_id,
        destination_id,
        sex,
        age_group,
        coalesce(simulated.persons, 0) as simulated,
        reference.persons as reference,
        is_counted
    from {{ reference }} as reference
    inner join (select distinct scenario, quantity, year from simulated) using (quantity, year)
    left join simulated using (scenario, quantity, year, region_id, destination_id, sex, age_group)
{% endmacro %}

{% macro validation_errors(series) %}
    {% set key = 'scenario, quantity, period, region_id, destination_id, sex, age_group' %}
    select
        {{ key }},
        min((simulated - reference) / greatest(1, reference)) as e_min,
        max((simulated - reference) / greatest(1, reference)) as e_max,
        min(year) as first_year,
        max(year) as last_year,
        is_counted
    from (select * from {{ series }} qualify is_counted = max(is_counted) over (partition by {{ key }}))
    group by all
    order by all
{% endmacro %}

{% macro runs_of_scenarios(runs, scenarios) %}
    select scenario, quantity, year, state_code, destination_code, sex, age, persons
    from {{ runs }}
    inner join {{ scenarios }} using (migration_model, first_year)
    where scale = 1 and year - (quantity = 'population')::integer <= last_year
{% endmacro %}
