-- One row per year, state and flow: migrants, as the files by municipality or district count them (paper, sections
-- 6.4 to 6.8). They stand in the marts even if their year is otherwise projected, so a projection must meet them.

with moves as (
    select
        year,
        {{ state_of_municipality('origin_code') }} as origin,
        {{ state_of_municipality('destination_code') }} as destination,
        persons
    from {{ ref('stg_municipal_flows') }}
    union all
    select year, {{ parent_code('origin_code') }}, {{ parent_code('destination_code') }}, persons
    from {{ ref('stg_statcube_flows') }}
    anti join {{ ref('stg_municipal_flows') }} using (year)
),

between_states as (
    select * from moves
    where origin <> destination
)

select year, state_code, flow, sum(persons)::integer as persons
from between_states
unpivot (state_code for flow in (origin as 'internal_departures', destination as 'internal_arrivals'))
group by all
union all
select year, {{ state_of_municipality('municipality_code') }}, flow, sum(persons)::integer
from {{ ref('stg_municipal_migration') }}
group by all
