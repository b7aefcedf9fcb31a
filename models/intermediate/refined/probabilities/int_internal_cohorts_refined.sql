-- One row per year with internal migration, district, state or country, sex and age up to 95: the people at risk
-- of moving, as in the paper's section 6.9.
-- The model plans a move where the life-year began. Half a year's net leavers began it here but live elsewhere, so
-- they are added.

with arrivals as (
    select * from {{ ref('int_movers_by_region') }}
    where side = 'destination'
)

select
    cohorts.* replace (
        if(
            mean_population > 0,
            greatest(mean_population + (movers - coalesce(arrivals.persons, 0)) / 2, mean_population / 2),
            0
        ) as mean_population
    )
from {{ ref('int_internal_cohorts') }} as cohorts
left join arrivals using (year, region_code, sex, age)
