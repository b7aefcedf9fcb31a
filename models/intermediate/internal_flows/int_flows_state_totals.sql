with published as (
    select year, state_code, sex, flow, persons, 1 as preference
    from {{ ref('stg_workbook_migration') }}
    where sex is not null
    union all
    select year, state_code, 'all' as sex, flow, persons, 2 as preference from {{ ref('stg_migration_table_totals') }}
    union all
    select year, state_code, 'all' as sex, flow, persons, 3 as preference from ({{ official_movement() }})
    union all
    select year, state_code, sex, flow, persons, 3 as preference from {{ ref('int_projected_events') }}
    where flow like 'internal%'
),

complete as (
    select
        year,
        state_code,
        sex,
        preference,
        sum(persons) filter (flow = 'internal_departures')::double as departures,
        sum(persons) filter (flow = 'internal_arrivals')::double as arrivals,
        sum(persons) filter (flow = 'moves_within')::double as moves_within
    from published
    group by year, state_code, sex, preference
    having departures + arrivals is not null
    qualify count(distinct state_code) over (partition by year, preference) = 9
)

select
    year,
    state_code,
    sex,
    departures,
    arrivals,
    moves_within,
    ['workbooks', 'tables', 'forecast'][preference] as source
from complete
qualify preference = min(preference) over (partition by year)
