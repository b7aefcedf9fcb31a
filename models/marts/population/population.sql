-- One row per year, region, sex and age: people on 1 January, at all seven levels (paper, section 6.1).

with levels as (
    {{ at_every_level(
        regions=ref('int_population_by_region'),
        municipalities=ref('int_population_by_municipality'),
        registration_districts=ref('int_population_in_vienna'),
    ) }}
)

select year, region_level, region_id, sex::varchar as sex, age, persons
from levels
