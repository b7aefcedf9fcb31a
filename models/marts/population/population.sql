with levels as (
    {{ at_every_level(
        regions=ref('int_population_by_region'),
        municipalities=ref('int_population_by_municipality'),
        registration_districts=ref('int_population_in_vienna'),
    ) }}
)

select year, region_level, region_id, sex::varchar as sex, age, persons
from levels
