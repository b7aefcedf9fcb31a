-- One row per year, origin and destination state, sex and age: moves, summed from the districts (paper, section
-- 6.8.4).

select
    year,
    {{ parent_code('origin_code') }} as origin_code,
    {{ parent_code('destination_code') }} as destination_code,
    sex,
    age,
    sum(persons) as persons
from {{ ref('int_internal_migrants_by_district') }}
group by all
order by all
