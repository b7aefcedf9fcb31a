-- One row per scenario, year, region and age group: people on 1 January, with an 80% interval for all that is not known.

with ranges as (
    select scenario, shared.* from {{ ref('int_age_group_ranges') }} as shared
    cross join {{ ref('scenarios') }}
    union all by name
    select * from {{ ref('int_age_group_ranges_ahead') }}
)

select scenario, year::smallint as year, region_level, region_id, age_group, persons, low, high, basis
from ranges
inner join {{ ref('age_groups') }} using (age_from, age_to)
inner join {{ ref('int_regions') }} using (region_code)
