select scenario, year, region_code::varchar as region_id, dwellings, persons
from {{ ref('int_housing') }}
