with pattern as (
    {{ migrant_pattern(ref('int_emigrants_observed_by_municipality')) }}
)

select
    pattern_id,
    state_code,
    region_code,
    sex,
    age,
    {{ proportional_split(1, 'weight', 'pattern_id, state_code, sex, age') }} as share
from pattern
order by pattern_id, region_code
