with moved as (
    {{ on_newest_boundaries(ref('stg_area_ages'), 'year, sex, age_from, age_to', 'age_from') }}
)

select year, state_code, region_code, sex, age_from, age_to, persons
from moved
anti join {{ ref('stg_municipal_population') }} using (year)
