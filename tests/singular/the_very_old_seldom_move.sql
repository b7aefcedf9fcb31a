-- About one in eight of them moves in a year, mostly into care. Far more means that ages or sexes were split wrongly.
-- Three movers are allowed for chance.
{{ config(severity='warn') }}

with moved as (
    {{ movers_of('origin') }}
)

select year, region_code, sex, age, persons as movers, mean_population
from {{ ref('int_internal_cohorts') }}
inner join moved using (year, region_code, sex, age)
where
    age >= 90
    and region_code between 1 and {{ vienna() }}
    and not coalesce(persons <= 0.3 * (mean_population + leavers / 2) + 3, false)
