with levels as (
    {{ at_every_level(
        regions=ref('int_immigrants_by_region'),
        municipalities=ref_by_method('int_immigrants_by_municipality'),
        registration_districts=ref('int_immigrants_by_registration_district'),
    ) }}
)

select year, region_level, region_id, sex::varchar as sex, age, persons
from levels
