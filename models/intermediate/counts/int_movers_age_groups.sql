{{ config(materialized='view') }}

with sides (side, across_border) as (
    values ('origin', 'internal_departures'), ('destination', 'internal_arrivals')
)

select
    year,
    {{ as_side('sides.side') }} as side,
    state_code,
    age_from,
    age_to,
    sum(persons) as group_total,
    coalesce(group_total / nullif(sum(group_total) over (partition by year, sides.side, state_code), 0), 0) as share
from {{ ref('stg_workbook_migration') }}
inner join sides on flow in (across_border, 'moves_within')
where age_from is not null
group by year, sides.side, state_code, age_from, age_to
qualify count(distinct state_code) over (partition by year) = 9
