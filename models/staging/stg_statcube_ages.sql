select year, side, region_code, {{ as_sex("coalesce(sex, 'all')") }} as sex, age_from, age_to, persons
from {{ source('statistics_austria', 'statcube_ages') }}
where region_code > {{ vienna() }}
