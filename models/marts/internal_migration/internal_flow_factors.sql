-- One row per year, origin, destination and sex. Times the origin's and the destination's `internal_age_factors`,
-- it gives `internal_migrants` in a fortieth of the space. Level: `districts_districts`.

select
    year,
    'districts_districts' as region_level,
    origin_code::varchar as origin_id,
    destination_code::varchar as destination_id,
    sex::varchar as sex,
    factor
from {{ fitted_margin('flows') }} as flows
semi join {{ ref('int_internal_regions') }} as published on flows.origin_code = published.region_code
