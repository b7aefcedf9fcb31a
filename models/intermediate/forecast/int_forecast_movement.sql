-- One row per year before the horizon, state and flow: births, deaths and migrants in the chosen scenario, from the
-- official forecast (paper, section 5.1) or else from our own projection.

{{ config(materialized='view') }}

select *, false as is_projected from ({{ official_movement() }})
union all
select year, state_code, flow, round(sum(persons))::integer, true
from {{ ref('int_projected_events') }}
where flow <> 'births_by_mother'
group by all
