select year, origin_code, destination_code, {{ as_sex("coalesce(sex, 'all')") }} as sex, persons
from {{ source('statistics_austria', 'statcube_flows') }}
where origin_code > {{ vienna() }} and destination_code > {{ vienna() }}
