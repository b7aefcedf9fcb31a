with population as (
    select * from {{ ref('int_population_by_region') }}
),

years as (
    select
        year,
        -- The last year has no next one, and repeats itself.
        if(lead(year) over (order by year) = year + 1, year + 1, year) as next_year
    from population
    group by year
),

regions as (
    select distinct region_code from population
),

grid as (
    select years.year, years.next_year, regions.region_code, sexes.sex, ages.age
    from years
    cross join regions
    cross join {{ sexes() }}
    cross join {{ ages() }}
)

select
    grid.year,
    grid.region_code,
    grid.sex,
    grid.age,
    (coalesce(at_start.persons, 0) + coalesce(at_end.persons, 0)) / 2 as mean_population
from grid
left join population as at_start using (year, region_code, sex, age)
left join population as at_end
    on
        grid.next_year = at_end.year
        and grid.region_code = at_end.region_code
        and grid.sex = at_end.sex
        and grid.age = at_end.age
order by grid.year, grid.region_code, grid.sex, grid.age
