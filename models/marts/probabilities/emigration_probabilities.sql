-- One row per year, region, sex and age: the probability of moving abroad (paper, section 6.6). The refined method
-- multiplies it by the factor in `emigration_alignment`. Levels: `country` to `districts_districts`.

with levels as (
    {{ at_every_level(regions=ref_by_method('int_leaving_probabilities')) }}
)

select year, region_level, region_id, sex::varchar as sex, age, emigration_probability as probability, is_adjusted
from levels
