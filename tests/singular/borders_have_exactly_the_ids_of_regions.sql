-- Levels that need a drawing of Vienna's districts may be missing as a whole; the others come with any borders.
with expected as (
    select region_level, region_id from {{ ref('regions') }}
    where
        region_level in (select drawn.region_level from {{ ref('region_borders') }} as drawn)
        or (region_level = 'municipalities' and exists (select 1 from {{ ref('stg_municipal_borders') }}))
)

select region_level, region_id, borders.region_id is null as lacks_a_border
from expected
full join {{ ref('region_borders') }} as borders using (region_level, region_id)
where expected.region_id is null or borders.region_id is null
