-- One row per year, region, sex and age: the probability of dying (paper, section 6.6). Levels: `country` to
-- `districts_districts`.
-- It is exactly 0 where nobody happened to die in this year or the next.

with levels as (
    {{ at_every_level(regions=ref_by_method('int_leaving_probabilities')) }}
)

select year, region_level, region_id, sex::varchar as sex, age, death_probability as probability, is_adjusted
from levels
