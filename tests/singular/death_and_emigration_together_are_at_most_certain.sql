select year, region_level, region_id, sex, age
from {{ ref('death_probabilities') }} as death
inner join {{ ref('emigration_probabilities') }} as emigration using (year, region_level, region_id, sex, age)
where death.probability + emigration.probability > 1
