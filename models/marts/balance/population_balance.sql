with levels as (
    {{ at_every_level(regions=ref('int_population_balance')) }}
)

select
    year,
    region_level,
    region_id,
    sex::varchar as sex,
    population_start,
    births,
    deaths,
    immigrants,
    emigrants,
    internal_arrivals,
    internal_departures,
    population_end,
    residual,
    immigration_shortfall
from levels
