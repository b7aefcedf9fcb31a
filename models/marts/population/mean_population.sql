with regions as not materialized (
    select * from {{ whole_rows() }}
    inner join {{ ref('int_regions') }} using (region_code)
),

people as not materialized (
    select * from {{ by_single_age('regions', 'whole_by_age') }}
    where {{ is_listed() }}
)

select year, region_level, region_id, sex::varchar as sex, age, persons
from ({{ years_lived('people', 'region_level, region_id, sex, age', ref('int_population_by_state')) }})
