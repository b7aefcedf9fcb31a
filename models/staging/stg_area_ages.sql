select year, municipality_code, sex, age_from, age_to, persons
from {{ source('statistics_austria', 'area_ages') }}
