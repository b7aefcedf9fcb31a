select
    year,
    registration_district_code,
    sex,
    age_from,
    age_to,
    persons,
    foreign_citizens
from {{ source('city_of_vienna', 'vienna_register') }}
