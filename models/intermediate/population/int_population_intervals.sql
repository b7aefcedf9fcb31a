-- One row per year and region: its total, and the range that holds the true total four times in five.
-- The states are taken as given, so only the error of the spread below them (paper, section 6.1) is in the range.

with totals as (
    select year, region_code, sum(persons)::integer as persons
    from (
        {% for step in [
            'int_population_by_region', 'int_population_by_municipality', 'int_population_by_registration_district'
        ] %}
            select year, region_code, persons from {{ ref(step) }}
            {{ 'union all' if not loop.last }}
        {% endfor %}
    )
    group by all
),

municipalities as (
    select * from {{ ref_by_method('int_municipal_totals_expected') }}
),

expected as (
    select year, region_code, expected, 'municipality' as area from municipalities
    union all
    -- A city that is a district of its own has one range, not two.
    select year, {{ parent_code('region_code') }}, sum(expected), if(count(*) = 1, 'municipality', 'district')
    from municipalities
    group by all
),

years as (
    select distinct year, estimate, years_from_count from municipalities
),

regions as (
    select distinct region_code from {{ ref('int_regions') }}
),

cells as (
    select
        year,
        region_code,
        estimate,
        coalesce(area, 'municipality') as area,
        coalesce(totals.persons, 0) as persons,
        coalesce(expected, totals.persons, 0) as expected,
        if(region_code <= {{ vienna() }}, 0, years_from_count) as years_from_count
    from years
    cross join regions
    left join totals using (year, region_code)
    left join expected using (year, region_code)
)

select year, region_code, persons, low, high from ({{ with_interval('cells') }})
order by year, region_code
