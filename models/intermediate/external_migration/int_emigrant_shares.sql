-- One row per pattern, municipality, sex and age: its share of the state's emigrants of that sex and age in the
-- pattern's counted years (paper, section 6.4, steps 3 and 4).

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
