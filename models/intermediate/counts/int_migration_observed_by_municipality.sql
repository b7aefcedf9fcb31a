-- One row per year with a municipal file, flow, municipality and age class: counted immigrants or emigrants, on
-- the newest boundaries (paper, sections 6.4 and 6.5).

with moved as (
    {{ on_newest_boundaries(ref('stg_municipal_migration'), 'year, flow, age_from, age_to', 'age_from') }}
)

select year, flow, state_code, region_code, age_from, age_to, persons
from moved
where persons > 0
