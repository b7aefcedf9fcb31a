with years as (
    select distinct year, pattern_id, source = 'districts_without_sex' as is_counted
    from {{ ref('int_flows_pattern_years') }}
    inner join {{ ref('int_flows_years') }} using (year)
),

state_pattern as (
    select pattern_id, origin_state, destination_state, sex, sum(weight) as weight
    from ({{ flow_pattern(ref('int_flows_pattern_sources'), 'state') }})
    group by all
),

cells as (
    select
        year,
        pattern_id,
        is_counted,
        origin_state,
        destination_state,
        sex,
        coalesce(weight, 0) as seed,
        if(is_counted, sum(seed) over (partition by year, origin_state, destination_state), null) as pair_total
    from years
    cross join range(1, 10) as origins (origin_state)
    cross join range(1, 10) as destinations (destination_state)
    cross join {{ sexes() }}
    left join state_pattern using (pattern_id, origin_state, destination_state, sex)
),

differences as (
    select year, origin_state as state_code, pair_total / 2 as departures, 0 as arrivals
    from cells
    where origin_state <> destination_state
    union all
    select year, destination_state as state_code, 0 as departures, pair_total / 2 as arrivals
    from cells
    where origin_state <> destination_state
    union all
    select year, state_code, -departures, -arrivals from {{ ref('int_flows_state_totals') }}
),

-- Flows counted without sex are held to the same year's state totals only if those count the same moves.
disagreeing_years as (
    select year
    from differences
    inner join years using (year)
    where is_counted
    group by year, state_code
    having abs(sum(departures)) + abs(sum(arrivals)) > 1e-6
),

totals as (
    select * from {{ ref('int_flows_state_totals') }}
    anti join disagreeing_years using (year)
)

select
    cells.year,
    pattern_id,
    if(is_counted, 'all', origins.sex) as fit_sex,
    origin_state::integer as origin_state,
    destination_state::integer as destination_state,
    cells.sex,
    coalesce(origins.sex, 'all') as total_sex,
    seed,
    pair_total,
    origins.departures,
    destinations.arrivals,
    origins.moves_within
from cells
left join totals as origins
    on cells.year = origins.year and origin_state = origins.state_code and origins.sex in (cells.sex, 'all')
left join totals as destinations
    on
        cells.year = destinations.year
        and destination_state = destinations.state_code
        and destinations.sex in (cells.sex, 'all')
