with born as (
    select year, {{ parent_code('region_code') }} as region_code, sum(persons) as persons
    from {{ ref('int_municipal_counts') }}
    where quantity = 'births'
    group by all
),

infants as (
    select year - 1 as year, {{ parent_code('region_code') }} as region_code, sum(persons) as persons
    from {{ ref('int_population_observed_by_municipality') }}
    where age = 0
    group by all
),

births as (
    select * from born
    union all
    select * from infants
    anti join born using (year)
)

select * from ({{ with_district_levels(
    ref('int_births_by_mother_by_region'),
    ref('int_births_by_mother_by_state'),
    counted='births',
    exact='born',
    shrink_by=fitted('births_of_shrinkage'),
    persistence=fitted('fading_of_district_fertility'),
) }})
