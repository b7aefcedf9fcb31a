with levels as (
    {{ at_every_level(
        regions=ref('int_emigrants_by_region'),
        municipalities=ref_by_method('int_emigrants_by_municipality'),
    ) }}
)

select year, region_level, region_id, sex::varchar as sex, age, persons
from levels
