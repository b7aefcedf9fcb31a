with died as (
    select year, {{ parent_code('region_code') }} as region_code, sum(persons) as persons
    from {{ ref('int_municipal_counts') }}
    where quantity = 'deaths'
    group by all
)

select * from ({{ with_district_levels(
    ref('int_deaths_by_region'),
    ref('int_deaths_by_state'),
    counted='died',
    exact='died',
    shrink_by=fitted('deaths_of_shrinkage')
) }})
