-- The official forecast rounds each figure on its own, so only our own projection must close exactly.
-- Where both the migrants and the people are counted, the register's own corrections remain.
with people as (
    select scenario, year, state_code, sex, sum(persons) as persons
    from ({{ states_by_scenario(ref('int_scenarios_due')) }})
    group by all
),

events as (
    select
        scenario,
        year,
        state_code,
        sex,
        sum(if(flow in ('births', 'immigration', 'internal_arrivals'), persons, -persons)) as gain
    from ({{ events_by_scenario(ref('int_scenarios_due')) }})
    where flow <> 'births_by_mother'
    group by all
),

counted as (
    select year from {{ ref('int_recent_targets') }}
    where target = 'immigration'
)

select events.*, at_end.persons - at_start.persons as change
from events
left join people as at_start using (scenario, year, state_code, sex)
left join people as at_end
    on
        events.scenario = at_end.scenario
        and events.year + 1 = at_end.year
        and events.state_code = at_end.state_code
        and events.sex = at_end.sex
anti join counted
    on events.year = counted.year
where not coalesce(abs(change - gain) < 1e-6, false)
