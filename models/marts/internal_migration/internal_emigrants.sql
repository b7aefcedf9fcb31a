with levels as (
    {{ at_every_level(
        regions=ref('int_movers_by_region'),
        ids=ref('int_internal_regions'),
    ) }}
)

select year, region_level, region_id, sex::varchar as sex, age, persons
from levels
where side = 'origin'
