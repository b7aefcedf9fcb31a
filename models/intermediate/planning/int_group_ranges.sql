{{ config(tags='by_scenario') }}

with regions as (
    select scenario, shared.* from {{ ref('int_age_group_ranges') }} as shared
    cross join {{ chosen_scenario() }}
    union all by name
    select * from {{ ref('int_age_group_ranges_ahead') }}
),

members as (
    select scenario, year, group_code as area, region_code, age_from, age_to, persons
    from regions
    inner join {{ ref('int_group_members') }} using (region_code)
)

select
    if(year in (select shared.year from {{ ref('int_age_group_ranges') }} as shared), null, scenario) as scenario,
    year, area as region_code, age_from, age_to, persons, low, high, basis
from ({{ with_range('members') }})
