with levels as (
    {{ at_every_level(regions=ref_by_method('int_births_by_mother_by_region')) }}
)

select year, region_level, region_id, age, persons
from levels
