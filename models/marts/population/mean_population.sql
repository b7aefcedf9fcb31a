-- One row per year, region, sex and age: the years that people lived there, at all seven levels (paper, section 3.3.2).
-- It is the mean of this and the next 1 January, so it ends a year before `population`.

with people as not materialized (
    {{ at_every_level(
        regions=ref('int_population_by_region'),
        municipalities=ref('int_population_by_municipality'),
        registration_districts=ref('int_population_in_vienna'),
    ) }}
)

select year, region_level, region_id, sex::varchar as sex, age, persons
from ({{ years_lived('people', 'region_level, region_id, sex, age', ref('int_population_by_state')) }})
