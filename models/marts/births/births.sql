-- One row per year, region and sex of the child: live births (paper, section 6.2.3). Levels: `country` to
-- `districts_districts`.

with levels as (
    {{ at_every_level(regions=ref('int_births_by_region')) }}
)

select year, region_level, region_id, sex::varchar as sex, persons
from levels
