with counts as (
    select distinct year as counted, austrias_level from {{ ref('int_household_counts') }}
),

years as (
    select
        year::smallint as year,
        max(counted) filter (counted < year) as count_before,
        min(counted) filter (counted >= year) as count_after,
        min(abs(year - counted - {{ day_of_households() }})) as years_from_count,
        coalesce(
            arg_min(austrias_level, abs(year - 1 - counted)), {{ fitted('level_of_households') }}
        ) as austrias_level
    from (select distinct year from {{ ref('int_place_errors') }}) as held
    left join counts on true
    group by year
),

austria as (
    select year, sum({{ heads() }}) as heads
    from (select year, whole_by_age as by_age from {{ whole_rows() }} where region_code = 0)
    group by all
)

select
    year,
    count_before,
    count_after,
    years_from_count,
    abs(year - {{ last_count() }}) + 5 as years_from_present,
    austrias_level,
    austrias_level * {{ level_of_the_past('year') }} * heads as austrias_households
from years
-- Another scenario may reach further than the chosen one.
asof inner join austria using (year)
