{{ config(materialized='table') }}

with ends as (
    select scenario, max(year) as last_year from {{ ref('int_future_by_state') }}
    group by all
),

titles as (
    select distinct scenario, title, note from {{ ref('stg_assumptions') }}
)

select
    scenario,
    kind,
    based_on,
    greatest(
        last_year, counts_until, (select max(counted.year) from {{ ref('int_counted_population') }} as counted)
    )::smallint as last_year,
    is_chosen,
    coalesce(title, scenario) as title,
    note
from {{ ref('int_scenarios') }}
left join ends using (scenario)
left join titles using (scenario)
order by is_chosen desc, scenario asc
