{{ config(tags='by_scenario') }}

{# A dwelling has brought 0.9 to 1.7 people, and not every plan is built. So a third of the newcomers is uncertain. #}
{% set relative_deviation = 0.33 %}

with places as (
    select scenario, year, persons, unnest([region_code, region_code // 100, region_code // 10000]) as area_code
    from {{ ref('int_housing') }}
)

select
    scenario,
    later::smallint as year,
    area_code as region_code,
    -- Half of them are there on the next 1 January, and all a year later.
    sum(persons * least(later - places.year, 2) / 2) as newcomers,
    {{ relative_deviation }} * abs(newcomers) as estate_deviation
from places
inner join range({{ latest_horizon() }} + 1) as years (later) on later > places.year
where area_code > {{ vienna() }}
group by scenario, later, area_code
