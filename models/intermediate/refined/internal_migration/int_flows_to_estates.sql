with changes as (
    select
        year,
        region_code as destination_code,
        {{ parent_code('region_code') }} as destination_district,
        persons as net_change
    from {{ ref('int_moves_to_estates') }}
),

flows as (
    {{ flows_spread_to_municipalities('semi join changes using (year, destination_district)') }}
),

arrivals as (
    select year, destination_code, sum(persons) as arrivals from flows
    group by all
),

places as (
    select *, coalesce(arrivals, 0) as arrived from changes
    left join arrivals using (year, destination_code)
),

-- The district's flows hold its change already, and the pattern has spread that over all its municipalities.
shortfalls as (
    select *, net_change - arrived * sum(net_change) over district / nullif(sum(arrived) over district, 0) as shortfall
    from places
    window district as (partition by year, destination_district)
),

shares as (
    select
        year,
        destination_district,
        destination_code,
        greatest(shortfall, 0) / nullif(sum(greatest(shortfall, 0)) over district, 0) as taken,
        if(max(shortfall) over district > 0 and shortfall < 0, least(-shortfall / arrived, 1), 0) as given
    from shortfalls
    window district as (partition by year, destination_district)
),

redirected as (
    select year, origin_code, destination_district, sex, sum(persons * given) as persons
    from flows
    inner join shares using (year, destination_code)
    where given > 0
    group by all
),

moves as (
    select year, origin_code, destination_code, sex, persons * (1 - given) as persons
    from flows
    inner join shares using (year, destination_code)
    union all
    select year, origin_code, destination_code, sex, persons * taken as persons
    from redirected
    inner join shares using (year, destination_district)
    where taken > 0
)

select
    year,
    {{ parent_code('destination_code') }} as destination_district,
    origin_code,
    destination_code,
    sex,
    sum(persons) as persons
from moves
group by all
