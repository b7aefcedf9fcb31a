with of_scenarios as (
    select held.scenario, past.* exclude (scenario)
    from {{ ref('int_change') }} as past
    cross join {{ ref('int_scenarios') }} as held
    where past.scenario is null
    union all
    select * from {{ ref('int_change') }}
    where scenario is not null
)

select
    scenario,
    year,
    region_level,
    region_id,
    sum(births) as births,
    sum(deaths) as deaths,
    sum(net_migration) as net_migration,
    -- The least sure of the three bases is also the last in the alphabet.
    max(basis) as basis
from of_scenarios
inner join {{ ref('int_area_members') }} using (region_code)
group by all
