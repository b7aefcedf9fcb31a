-- One row per year, registration district, sex and age class: the city's projected population.

select
    year,
    registration_district_code,
    sex,
    age_from,
    age_to,
    persons
from {{ source('city_of_vienna', 'vienna_population') }}
