-- The official forecast rounds each figure on its own, so only our own projection must close exactly.
with people as (
    select year, state_code, sum(persons) as persons from {{ ref('int_population_by_state') }}
    group by all
),

events as (
    select year, state_code, sum(if(flow in ('births', 'immigration', 'internal_arrivals'), persons, -persons)) as gain
    from {{ ref('int_forecast_movement') }}
    cross join {{ ref('int_scenario') }}
    where year > last_official_events and last_official_year + is_own::integer > 0
    group by all
)

select events.*, at_end.persons - at_start.persons as change
from events
inner join people as at_start using (year, state_code)
left join people as at_end on events.year + 1 = at_end.year and events.state_code = at_end.state_code
where change is distinct from gain
