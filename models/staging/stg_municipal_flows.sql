-- One row per year, origin and destination municipality as the file codes them, and sex: moves, those within a
-- municipality included.

select year, origin_code, destination_code, sex, persons
from {{ source('statistics_austria', 'municipal_flows') }}
