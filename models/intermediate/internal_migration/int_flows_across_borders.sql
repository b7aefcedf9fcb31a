with crossings as (
    select year, origin_code, destination_code, sex, persons
    from {{ ref('int_flows_by_district') }}
    where origin_code <> destination_code
    union all
    select year, origin_state, destination_state, sex, persons
    from {{ ref('int_flows_by_district') }}
    where origin_state <> destination_state
)

select year, region_code, sex, component, sum(persons) as persons
from crossings
unpivot (region_code for component in (origin_code as 'internal_departures', destination_code as 'internal_arrivals'))
where region_code in (select published.region_code from {{ ref('int_internal_regions') }} as published)
group by all
