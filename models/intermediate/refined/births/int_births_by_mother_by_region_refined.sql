-- One row per year, district, state or country, and mother's age: births, where each district has a level of fertility
-- of its own and not its state's, as in the paper's section 6.2.1.
-- The level comes from its counted births or, in years without them, from its infants on the next 1 January.
-- Counted births are met exactly. Away from them the level fades, since a district's families change.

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
    shrink_by=90,
    persistence=0.95,
) }})
