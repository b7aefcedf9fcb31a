with levels as (
    {{ at_every_level(regions=ref('int_births_by_region')) }}
)

select year, region_level, region_id, sex::varchar as sex, persons
from levels
