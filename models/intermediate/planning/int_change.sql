{{ config(materialized='by_scenario', tags='by_scenario') }}

with weights as materialized ({{ weights_of_events(ref('int_scenarios_due')) }}),

others as (
    select * from {{ ref('int_scenarios_due') }}
    where not is_chosen
),

projected as (
    select scenario, year, state_code, flow, sum(persons) as persons from ({{ events_by_scenario('others') }})
    group by all
),

states (scenario, year, region_code, quantity, events) as (
    select * from projected
    union all by name
    select scenario, year, state_code, flow, persons from {{ by_scenario(ref('stg_forecast_movement')) }}
    semi join others using (scenario)
    anti join projected using (scenario, year)
),

cells as materialized (
    select
        own.* replace (weight * coalesce(level, 1) as weight),
        {{ parent_code('own.region_code') }} as parent_code,
        counts.persons as counted,
        coalesce(
            counted,
            states.events,
            case
                when own.region_code <= {{ vienna() }} and levels.year = own.year and others.scenario is null
                    then levels.events
            end
        ) as known
    from weights as own
    asof left join {{ ref('int_event_levels') }} as levels
        on own.region_code = levels.region_code and own.quantity = levels.quantity and own.year >= levels.year
    left join {{ ref('int_published_counts') }} as counts
        on own.year = counts.year and own.region_code = counts.region_code and own.quantity = counts.quantity
    left join states
        on
            own.scenario = states.scenario and own.year = states.year
            and own.region_code = states.region_code and own.quantity = states.quantity
    left join others on own.scenario = others.scenario
    -- The past is stored once, with the chosen scenario.
    where own.scenario is not null or (select bool_or(due.is_chosen) from {{ ref('int_scenarios_due') }} as due)
),

-- From the states down, a region's events go first to the parts that have a count, and the rest by weight.
depth_1 as (
    select *, known as events from cells
    where region_code between 1 and {{ vienna() }} and known is not null
),

{% for depth in [2, 3, 4] %}
    depth_{{ depth }} as (
        select
            cells.*,
            coalesce(
                cells.known,
                greatest(parents.events - coalesce(sum(cells.known) over siblings, 0), 0)
                * cells.weight / sum(cells.weight) filter (cells.known is null) over siblings
            ) as events
        from cells
        inner join depth_{{ depth - 1 }} as parents
            on
                cells.scenario is not distinct from parents.scenario and cells.year = parents.year
                and cells.quantity = parents.quantity and cells.parent_code = parents.region_code
        window siblings as (partition by cells.scenario, cells.year, cells.quantity, cells.parent_code)
    ),
{% endfor %}

in_states as (
    select scenario, year, quantity, sum(events) as events from depth_1
    group by all
),

regions as (
    select cells.*, in_states.events
    from cells
    inner join in_states
        on
            cells.scenario is not distinct from in_states.scenario
            and cells.year = in_states.year and cells.quantity = in_states.quantity
    where cells.region_code = 0
    {% for depth in [1, 2, 3, 4] %}
        union all
        select * from depth_{{ depth }}
    {% endfor %}
),

residents as (
    select year, region_code, lead(persons) over (partition by region_code order by year) - persons as change
    from {{ ref('int_published_counts') }}
    where quantity = 'residents'
)

select
    scenario,
    year,
    region_code,
    sum(events) filter (quantity = 'births')::double as births,
    sum(events) filter (quantity = 'deaths')::double as deaths,
    regions.change - births + deaths as net_migration,
    case
        when scenario is not null then 'forecast'
        when count(counted) = 2 and bool_and(regions.change = residents.change) then 'counted'
        else 'estimated'
    end as basis
from regions
left join residents using (year, region_code)
group by scenario, year, region_code, regions.change
order by scenario, region_code, year
