with levels as (
    {{ at_every_level(regions=ref_by_method('int_leaving_probabilities')) }}
)

select year, region_level, region_id, sex::varchar as sex, age, death_probability as probability, is_adjusted
from levels
