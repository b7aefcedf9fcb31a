-- One row per scenario of the user's, indicator, region and year: the assumed value, and where it
-- stands.

select scenario, indicator, region_code, year, value, file, place, nullif(based_on, '') as based_on
from {{ source('user', 'assumptions') }}
