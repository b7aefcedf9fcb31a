select
    year,
    year in (select births.year from {{ ref('int_births_by_mother_by_state') }} as births) as has_births,
    year in (select cohorts.year from {{ ref('int_cohorts') }} as cohorts) as has_emigration
from (
    select year from {{ ref('int_deaths_by_state') }}
    intersect
    select year from {{ ref('int_population_by_state') }}
    intersect
    select year - 1 from {{ ref('int_population_by_state') }}
)
