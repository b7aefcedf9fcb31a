-- One row per year and region, at all seven levels: its people on 1 January, with an 80% interval.
-- The interval takes the states as given. In the forecast it leaves out the uncertainty of the scenario itself.

select year::smallint as year, region_level, region_id, persons, low, high
from {{ ref('int_population_intervals') }}
inner join {{ ref('int_regions') }} using (region_code)
