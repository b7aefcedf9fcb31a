select year, origin_code, destination_code, sex, persons
from {{ source('statistics_austria', 'municipal_flows') }}
