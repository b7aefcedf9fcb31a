{# Births go by the infants of the next 1 January, and deaths by the state's latest rates at each age. #}
{% macro weights_of_events(scenarios) %}
    with rates as (
        select state_code, sex, list(death_rate order by age) as death_rates from {{ ref('int_projection_rates') }}
        where start_year = {{ last_count() }}
        group by all
    ),

    days as (
        select
            scenario,
            year,
            region_code,
            is_future,
            sum(list_sum(by_age)) as persons,
            sum(by_age[1]) as infants,
            sum(list_inner_product(by_age, death_rates)) as dying
        from {{ ref('int_people_by_scenario') }} as people
        inner join {{ scenarios }} using (scenario)
        inner join rates on greatest({{ state_of_region('region_code') }}, 1) = rates.state_code and people.sex = rates.sex
        where is_chosen or year >= counts_until
        group by all
    )

    select
        if(after.is_future, before.scenario, null) as scenario,
        before.year,
        before.region_code,
        after.persons - before.persons as change,
        unnest(['births', 'deaths']) as quantity,
        unnest([after.infants, before.dying + after.dying]) + 1e-9 as weight
    from days as before
    inner join days as after
        on before.scenario = after.scenario and before.year + 1 = after.year and before.region_code = after.region_code
{% endmacro %}

{% macro levels_of_deaths(counted) %}
    {% set shrinkage = fitted('local_deaths_of_shrinkage') %}
    select region_code, (sum(counted) + {{ shrinkage }}) / (sum(usual) + {{ shrinkage }}) as level
    from (
        select *, {{ proportional_split('sum(counted) over (partition by year, region_code // 100)', 'weight', 'year, region_code // 100') }} as usual
        from {{ counted }}
    )
    group by all
{% endmacro %}
