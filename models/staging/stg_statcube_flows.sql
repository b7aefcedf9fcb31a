-- One row per year, origin and destination district, and sex (`all` if the export has none): moves. Exports by
-- state only serve as a check.

select year, origin_code, destination_code, {{ as_sex("coalesce(sex, 'all')") }} as sex, persons
from {{ source('statistics_austria', 'statcube_flows') }}
where origin_code > {{ vienna() }} and destination_code > {{ vienna() }}
