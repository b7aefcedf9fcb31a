with published as (
    select
        year,
        municipality_code,
        sum(persons) filter (quantity = 'internal_arrivals') as arrivals,
        sum(persons) filter (quantity = 'internal_departures') as departures
    from {{ ref('stg_area_counts') }}
    where quantity like 'internal%'
    group by all
),

shares as ({{ shares_of_regions() }}),

sums as (
    select
        year,
        region_code,
        sum(arrivals - departures) as net,
        -- A sum of several would count the moves between them.
        if(count(*) = 1, sum(arrivals), null) as own_arrivals
    from published
    inner join shares on municipality_code = old_code
    group by year, region_code
    having bool_and(share = 1)
    union all
    select distinct year, 0, 0, 0 from published
)

select
    year,
    region_code,
    coalesce(
        own_arrivals, if(internal_arrivals - internal_departures = net, internal_arrivals, null)
    )::integer as arrivals,
    (arrivals - net)::integer as departures,
    net::integer as net
from sums
left join {{ ref('stg_area_border_moves') }} using (year, region_code)
