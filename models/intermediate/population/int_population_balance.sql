with components as (
    {% for component, model in [
        ('population_start', 'int_population_by_region'),
        ('births', 'int_births_by_region'),
        ('deaths', 'int_deaths_by_region'),
        ('immigrants', 'int_immigrants_by_region'),
        ('emigrants', 'int_emigrants_by_region'),
    ] %}
        select year, region_code, sex, '{{ component }}' as component, persons from {{ ref(model) }}
        union all
    {% endfor %}
    select year, region_code, sex, component, persons from {{ ref('int_flows_across_borders') }}
    union all
    select year - 1 as year, region_code, sex, 'population_end' as component, persons
    from {{ ref('int_population_by_region') }}
),

totals as (
    select year, region_code, sex, component, sum(persons) as persons
    from components
    group by all
),

-- The refined method closes the forecast's balance with more emigrants instead.
floored as (
    select year, sex, shortfall from {{ ref('int_immigrants_from_balance') }}
    where year not in (
        select refined.year from {{ ref('int_cohort_years') }} as refined
        where refined.is_forecast
    )
),

complete_years as (
    select year from {{ ref('int_cohorts') }}
    intersect
    select year from totals
    where component = 'population_end'
)

select
    year,
    region_code,
    sex,
    {% for component in [
        'population_start', 'births', 'deaths', 'immigrants', 'emigrants',
        'internal_arrivals', 'internal_departures', 'population_end',
    ] %}
        coalesce(sum(totals.persons) filter (component = '{{ component }}'), 0) as {{ component }},
    {% endfor %}
    population_end - population_start
    - (births - deaths + immigrants - emigrants + internal_arrivals - internal_departures) as residual,
    if(region_code = 0, coalesce(any_value(floored.shortfall), 0), 0)::double as immigration_shortfall
from totals
inner join complete_years using (year)
left join floored using (year, sex)
group by year, region_code, sex
