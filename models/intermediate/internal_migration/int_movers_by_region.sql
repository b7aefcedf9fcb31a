with districts as (
    select year, origin_code as region_code, {{ as_side("'origin'") }} as side, sex, age, persons
    from {{ fitted_margin('leavers') }}
    union all
    select year, destination_code, {{ as_side("'destination'") }} as side, sex, age, persons
    from {{ fitted_margin('arrivals') }}
),

states as (
    select year, {{ parent_code('region_code') }} as state_code, side, sex, age, sum(persons) as persons
    from districts
    group by all
)

{{ stack_regions('districts', 'states', keys='side, sex, age') }}
