with levels as (
    {{ at_every_level(regions=ref_by_method('int_deaths_by_region')) }}
)

select year, region_level, region_id, sex::varchar as sex, age, persons
from levels
