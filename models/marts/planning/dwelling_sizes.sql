select scenario, region_code::varchar as region_id, year, persons as persons_per_dwelling
from {{ ref('int_dwelling_sizes') }}
