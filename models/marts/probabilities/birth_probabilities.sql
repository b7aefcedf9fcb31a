-- One row per year, region and woman's age: the probability of giving birth, with multiple births counted (paper,
-- section 6.6). `sex` is always `f`. Levels: `country` to `districts_districts`.

with levels as (
    {{ at_every_level(regions=ref('int_birth_probabilities')) }}
)

select year, region_level, region_id, sex::varchar as sex, age, probability, is_adjusted
from levels
