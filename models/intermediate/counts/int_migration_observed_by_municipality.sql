with moved as (
    {{ on_newest_boundaries(ref('stg_municipal_migration'), 'year, flow, age_from, age_to', 'age_from') }}
)

select year, flow, state_code, region_code, age_from, age_to, persons
from moved
where persons > 0
