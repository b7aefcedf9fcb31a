{{ config(materialized='view') }}

select *, false as is_projected from ({{ official_movement() }})
union all
select year, state_code, flow, round(sum(persons))::integer, true
from {{ ref('int_projected_events') }}
where flow <> 'births_by_mother'
group by all
