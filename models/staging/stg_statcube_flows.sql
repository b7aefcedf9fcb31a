select year, origin_code, destination_code, coalesce(sex, 'all') as sex, persons
from {{ source('statistics_austria', 'statcube_flows') }}
where origin_code > {{ vienna() }} and destination_code > {{ vienna() }}
