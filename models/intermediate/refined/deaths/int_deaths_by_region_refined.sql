-- One row per year, district, state or country, sex and age: deaths, where each district has a level of mortality of
-- its own and not its state's, as in the paper's section 6.3. Without counted deaths by district the two are the same.
-- In the years that have them, they are met exactly.

with died as (
    select year, {{ parent_code('region_code') }} as region_code, sum(persons) as persons
    from {{ ref('int_municipal_counts') }}
    where quantity = 'deaths'
    group by all
)

select * from ({{ with_district_levels(
    ref('int_deaths_by_region'), ref('int_deaths_by_state'), counted='died', exact='died', shrink_by=220
) }})
