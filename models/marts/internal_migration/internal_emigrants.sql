-- One row per year, region, sex and age: people who move from a home in the region to any other in Austria, in the
-- same region too (paper, section 6.8.2). Levels: `country` to `districts_districts`.

with levels as (
    {{ at_every_level(
        regions=ref('int_movers_by_region'),
        ids=ref('int_internal_regions'),
    ) }}
)

select year, region_level, region_id, sex::varchar as sex, age, persons
from levels
where side = 'origin'
