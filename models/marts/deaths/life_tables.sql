with levels as (
    {{ at_every_level(regions=ref('int_life_tables')) }}
)

select year, region_level, region_id, sex::varchar as sex, age, death_probability, survivors, life_expectancy
from levels
