with regions as (
    select * from {{ whole_rows() }}
    inner join {{ ref('int_regions') }} using (region_code)
)

select year, region_level, region_id, sex::varchar as sex, age, persons
from {{ by_single_age('regions', 'whole_by_age') }}
where {{ is_listed() }}
