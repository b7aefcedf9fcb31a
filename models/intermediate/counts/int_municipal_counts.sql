with by_age as (
    select year, 'residents' as quantity, state_code, region_code, sum(persons)::integer as persons
    from {{ ref('int_population_observed_by_municipality') }}
    group by all
),

by_class as (
    select year, 'residents' as quantity, state_code, region_code, sum(persons)::integer as persons
    from {{ ref('int_municipal_age_classes') }}
    group by all
),

totals_only as (
    {{ on_newest_boundaries(ref('stg_area_counts'), 'year, quantity', 0) }}
),

stacked as (
    select year, quantity, state_code, region_code, persons, true as has_ages from by_age
    union all
    select year, quantity, state_code, region_code, persons, false as has_ages from by_class
    union all
    select year, quantity, state_code, region_code, persons, false as has_ages from totals_only
    anti join by_age using (year, quantity)
    anti join by_class using (year, quantity, state_code)
)

select
    *,
    -- A share of exactly nothing would have no logarithm.
    {{ proportional_split(1, 'greatest(persons, 1e-9::double)', 'year, quantity, state_code') }} as share
from stacked
