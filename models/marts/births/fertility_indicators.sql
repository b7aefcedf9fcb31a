with levels as (
    {{ at_every_level(regions=ref('int_fertility_indicators')) }}
)

select year, region_level, region_id, total_fertility_rate, mean_age_at_childbearing
from levels
