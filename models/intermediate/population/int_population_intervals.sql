with totals as (
    select year, region_code, sum(list_sum(whole_by_age))::integer as persons from {{ whole_rows() }}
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
    select distinct year, estimate, years_from_count, runs_backwards from municipalities
),

regions as (
    select distinct region_code from {{ ref('int_regions') }}
),

down_to_municipalities as (
    select
        years.* replace (if(region_code <= {{ vienna() }}, 0, years_from_count) as years_from_count),
        region_code,
        coalesce(area, 'municipality') as area,
        expected
    from years
    cross join regions
    left join expected using (year, region_code)
    where region_code <= 99999
),

-- A projection by the city is no count, and gets worse from its first year on.
register as (
    select distinct year, estimate, years_from_count, runs_backwards from {{ ref('int_registration_shares') }}
    where {{ places_age() }}
),

weights_start as (
    select min(pattern_id) as first_year from {{ ref('int_population_vienna_weights') }}
),

registration_districts as (
    select
        year,
        coalesce(register.estimate, 'frozen') as estimate,
        if(
            register.years_from_count = 0,
            0,
            greatest(years.years_from_count, coalesce(register.years_from_count, abs(year - first_year)), 1)
        ) as years_from_count,
        coalesce(register.runs_backwards, year < first_year) as runs_backwards,
        region_code,
        'registration_district' as area
    from years
    cross join regions
    cross join weights_start
    left join register using (year)
    where region_code > 99999
),

places as (
    select * from down_to_municipalities
    union all by name
    select * from registration_districts
),

cells as (
    select
        places.* replace (coalesce(expected, totals.persons, 0) as expected),
        coalesce(totals.persons, 0) as persons
    from places
    left join totals using (year, region_code)
),

counts as (
    select year + 1 as year, coalesce(state_code, 0) as region_code, sum(persons) as counted
    from {{ ref('int_state_counts') }}
    where flow = 'population'
    group by year, rollup(state_code)
    having region_code > 0 or count(*) = {{ vienna() }}
    union all
    select year, registration_district_code, sum(persons) from ({{ placed_in_register() }})
    group by all
)

-- A range without width must not hide that a count differs, as a forecast's does under the paper's method.
select
    year,
    region_code,
    persons,
    if(width = 0, least(low, counted), low)::integer as low,
    if(width = 0, greatest(high, counted), high)::integer as high,
    estimate,
    area,
    years_from_count,
    width
from ({{ with_interval('cells') }})
left join counts using (year, region_code)
order by year, region_code
