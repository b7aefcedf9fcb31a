with finest as (
    select
        case
            when bool_or(source = 'municipalities') then 'municipalities_districts'
            when count(*) > 0 then 'districts_districts'
            else 'federalstates'
        end as region_level
    from {{ ref('int_flows_observed_by_district') }}
),

cutoff as (
    select fineness from {{ ref('region_levels') }}
    inner join finest using (region_level)
)

select region_level, region_code, region_id
from {{ ref('int_regions') }}
inner join {{ ref('region_levels') }} as levels using (region_level)
inner join cutoff on levels.fineness <= cutoff.fineness
