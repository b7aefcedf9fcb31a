with years as (
    select year from {{ ref('int_deaths_by_state') }}
    intersect
    (
        -- Not the years with emigrants: a variant without migration has none, and still has probabilities.
        select year from {{ ref('int_migration_observed_years') }}
        union
        select year from {{ ref('int_migration_totals') }}
    )
)

select
    year,
    region_code,
    sex,
    age,
    mean_population,
    coalesce(died.persons, 0) as deaths,
    coalesce(emigrated.persons, 0) as emigrants,
    deaths + emigrants as leavers
from {{ ref('int_mean_population') }}
inner join years using (year)
left join {{ ref_by_method('int_deaths_by_region') }} as died using (year, region_code, sex, age)
left join {{ ref('int_emigrants_by_region') }} as emigrated using (year, region_code, sex, age)
