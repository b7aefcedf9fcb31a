select year::smallint as year, region_level, region_id, persons, low, high
from {{ ref('int_population_intervals') }}
inner join {{ ref('int_regions') }} using (region_code)
