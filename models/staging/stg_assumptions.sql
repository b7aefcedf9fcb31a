-- One row per scenario of the user's, indicator, state or country, and year: the assumed value, and where it
-- stands.

select scenario, indicator, region_code, year, value, file, place
from {{ source('user', 'assumptions') }}
