-- One row per scenario of the user's, indicator, state or country, and year: the assumed value.

select scenario, indicator, region_code, year, value
from {{ source('user', 'assumptions') }}
