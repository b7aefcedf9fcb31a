with moved as (
    {{ on_newest_boundaries(ref('stg_municipal_population'), 'year, sex, age', 'age') }}
)

select year, state_code, region_code, sex, age, persons
from moved
where persons > 0
order by year, region_code, sex, age
