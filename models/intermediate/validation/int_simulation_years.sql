-- One row per year that the model can simulate, without and with moves between districts (paper, section 7).

with years as (
    select year, false as has_internal_migration from {{ ref('birth_probabilities') }}
    where region_level = 'country'
    union
    select year, true as has_internal_migration from {{ ref('internal_emigration_probabilities') }}
    where region_level = 'districts_districts'
)

select
    has_internal_migration,
    year,
    -- The same for all years that follow one another without a gap.
    year - row_number() over (partition by has_internal_migration order by year) as stretch
from years
