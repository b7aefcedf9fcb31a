with levels as (
    {{ at_every_level(regions=ref('int_birth_probabilities')) }}
)

select year, region_level, region_id, sex::varchar as sex, age, probability, is_adjusted
from levels
