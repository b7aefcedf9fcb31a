select
    year,
    'districts_districts' as region_level,
    origin_code::varchar as origin_id,
    destination_code::varchar as destination_id,
    sex::varchar as sex,
    factor
from {{ fitted_margin('flows') }} as flows
semi join {{ ref('int_internal_regions') }} as published on flows.origin_code = published.region_code
