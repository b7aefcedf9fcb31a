with seen as (
    select * from {{ ref('int_municipal_counts') }}
    where quantity = 'residents' and year < {{ first_tested_year() }}
),

rivals as (
    select
        region_code,
        max(year) as start_year,
        arg_max(persons, year) as no_change,
        coalesce((no_change - arg_min(persons, year)) / nullif(start_year - min(year), 0), 0) as yearly_change
    from seen
    where year >= (select max(latest.year) - 10 from seen as latest)
    group by all
),

states as (
    select year, state_code, below_age[-1] as state_total from {{ ref('int_backtest_paths') }}
    where direction = 0
),

cells as (
    select *, state_total * share as persons, persons as expected, 'municipality' as area
    from {{ ref('int_backtest_shares') }}
    inner join states using (year, state_code)
),

places as (
    select
        *,
        0 as years_from_ages,
        false as runs_backwards,
        'municipality' as kind,
        false as has_total,
        false as has_classes,
        false as has_five_years,
        0 as easting,
        0 as northing
    from (
        select
            year,
            region_code,
            state_code,
            persons as size,
            width / {{ deviations_in_an_interval() }} as share_deviation
        from ({{ with_interval('cells') }})
        union all
        select year, state_code as region_code, state_code, state_total, 0 from states
    )
),

members as (
    select
        'trend' as scenario,
        year,
        region_code,
        region_code as area,
        0 as age_from,
        {{ max_age() }} as age_to,
        persons
    from cells
)

select
    year,
    region_code,
    year - start_year as years_ahead,
    persons,
    low,
    high,
    no_change,
    greatest(no_change + yearly_change * years_ahead, 0) as straight_line
from ({{ with_range(
    'members',
    '(select distinct age_from, age_to from members)',
    are_single=true,
    places='places',
    paths=ref('int_backtest_paths'),
) }}) as ranges
inner join rivals on ranges.area = rivals.region_code
