with years as (
    select year, false as has_internal_migration from {{ ref('int_birth_probabilities') }}
    union
    select year, true as has_internal_migration from {{ ref('int_internal_cohorts') }}
    semi join {{ ref('int_internal_regions') }} using (region_code)
    where region_code > {{ vienna() }}
)

select
    has_internal_migration,
    year,
    -- The same for all years that follow one another without a gap.
    year - row_number() over (partition by has_internal_migration order by year) as stretch
from years
