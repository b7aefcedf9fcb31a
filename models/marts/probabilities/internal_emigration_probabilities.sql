with levels as (
    {{ at_every_level(
        regions=ref_by_method('int_internal_emigration_probabilities'),
        ids=ref('int_internal_regions'),
    ) }}
)

select year, region_level, region_id, sex::varchar as sex, age, probability, is_adjusted
from levels
