{{ config(materialized='view', tags='by_scenario') }}

select held.scenario, year, region_code, sex, whole_by_age::double[] as by_age, false as is_future
from {{ ref_by_method('int_people') }} as people
cross join {{ ref('int_scenarios') }} as held
where people.scenario is null
union all
select scenario, year, region_code, sex, {{ 'by_age' if places_age() else 'whole_by_age::double[]' }}, true
from {{ ref_by_method('int_people') }}
where scenario is not null
