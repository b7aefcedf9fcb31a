with levels as (
    {{ pairs_at_every_level('sex, age', [
        ('country', ref('int_internal_migrants_by_state'), true),
        ('federalstates', ref('int_internal_migrants_by_state'), false),
        ('districts', ref('int_internal_migrants_by_district'), true),
        ('districts_districts', ref('int_internal_migrants_by_district'), false),
    ]) }}
)

select year, region_level, origin_id, destination_id, sex::varchar as sex, age, persons
from levels
