with sides as (
    select
        year,
        municipality_code as region_code,
        households,
        unnest([year, year + 1]) as first_of_january,
        unnest([1 - {{ day_of_households() }}, {{ day_of_households() }}]) as weight
    from {{ ref('stg_households') }}
),

people as (
    select year as first_of_january, region_code, sum({{ heads() }}) as heads
    from (select year, region_code, whole_by_age as by_age from {{ whole_rows() }})
    where year in (select sides.first_of_january from sides)
    group by all
),

counts as (
    select year, region_code, households, sum(weight * heads) / sum(weight) as heads
    from sides
    inner join people using (first_of_january, region_code)
    group by all
)

select
    year,
    region_code,
    sum(households) over (partition by year) / sum(heads) over (partition by year) as austrias_level,
    coalesce(households / nullif(heads, 0), austrias_level) as level
from counts
