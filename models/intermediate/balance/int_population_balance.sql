with crossings as (
    select year, origin_code, destination_code, sex, persons
    from {{ ref_by_method('int_flows_by_district') }}
    where origin_code <> destination_code
    union all
    select year, origin_state, destination_state, sex, persons
    from {{ ref_by_method('int_flows_by_district') }}
    where origin_state <> destination_state
),

moves as (
    select year, region_code, sex, component, persons
    from crossings
    unpivot (
        region_code for component in (origin_code as 'internal_departures', destination_code as 'internal_arrivals')
    )
    where region_code in (select published.region_code from {{ ref('int_internal_regions') }} as published)
),

components as (
    {% for component, model in [
        ('population_start', 'int_population_by_region'),
        ('births', 'int_births_by_region'),
        ('deaths', 'int_deaths_by_region'),
        ('immigrants', 'int_immigrants_by_region'),
        ('emigrants', 'int_emigrants_by_region'),
    ] %}
        select year, region_code, sex, '{{ component }}' as component, persons from {{ ref_by_method(model) }}
        union all
    {% endfor %}
    select year, region_code, sex, component, persons from moves
    union all
    select year - 1 as year, region_code, sex, 'population_end' as component, persons
    from {{ ref('int_population_by_region') }}
),

totals as (
    select year, region_code, sex, component, sum(persons) as persons
    from components
    group by all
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
left join {{ ref_by_method('int_immigration_shortfall') }} as floored using (year, sex)
group by year, region_code, sex
