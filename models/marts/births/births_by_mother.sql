-- One row per year, region and mother's age: live births (paper, section 6.2.1). Levels: `country` to
-- `districts_districts`.

with levels as (
    {{ at_every_level(regions=ref_by_method('int_births_by_mother_by_region')) }}
)

select year, region_level, region_id, age, persons
from levels
