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

areas as (
    select year, {{ state_of_municipality('municipality_code') }} as state_code, quantity, persons
    from {{ ref('stg_area_counts') }}
),

between_states as (
    select * from moves
    where origin <> destination
),

-- Of two files that count the same, the more detailed one comes first, as it does in the marts.
offered as (
    select year, state_code, flow, persons, 1 as preference
    from between_states
    unpivot (state_code for flow in (origin as 'internal_departures', destination as 'internal_arrivals'))
    union all
    select year, {{ state_of_municipality('municipality_code') }}, flow, persons, 1
    from {{ ref('stg_municipal_migration') }}
    union all
    select year - 1, {{ state_of_municipality('municipality_code') }}, 'population', persons, 1
    from {{ ref('stg_municipal_population') }}
    union all
    select year, state_code, flow, persons, 2 from {{ ref('stg_migration_table_totals') }}
    where flow <> 'moves_within'
    union all
    select year - 1, state_code, 'population', persons, 2 from areas
    where quantity = 'residents'
    union all
    select year, state_code, replace(quantity, 'grants', 'gration'), persons, 3 from areas
    where quantity in ('births', 'deaths', 'immigrants', 'emigrants')
    union all
    select year, state_code, 'internal_net', if(quantity = 'internal_arrivals', persons, -persons), 3 from areas
    where quantity like 'internal%'
    union all
    select
        year - 1,
        {{ vienna() }},
        unnest(['population', 'population_' || sex || '_' || age_from]),
        persons,
        3
    from {{ ref('stg_vienna_register') }}
)

select year::smallint as year, state_code::integer as state_code, flow, sum(persons)::integer as persons
from offered
where year >= {{ first_recent_year() }}
group by year, state_code, flow, preference
qualify preference = min(preference) over (partition by year, state_code, flow)
