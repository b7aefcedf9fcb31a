with ranges as (
    select scenario, shared.* from {{ ref('int_age_group_ranges') }} as shared
    cross join {{ ref('scenarios') }}
    union all by name
    select * from {{ ref('int_age_group_ranges_ahead') }}
    union all by name
    select of_groups.* replace (held.scenario as scenario) from {{ ref('int_group_ranges') }} as of_groups
    inner join {{ ref('scenarios') }} as held on coalesce(of_groups.scenario = held.scenario, true)
),

ids as (
    select region_level, region_code, region_id from {{ ref('int_regions') }}
    union all
    select * from {{ group_ids() }} as of_groups
)

select scenario, year::smallint as year, region_level, region_id, age_group, persons, low, high, basis
from ranges
inner join {{ ref('age_groups') }} using (age_from, age_to)
inner join ids using (region_code)
