-- One row per year, registration district, sex and age class: the people in Vienna's register on 1 January. A code
-- that ends in 99 holds a district's few people without a registration district. Each year sums to Vienna's count,
-- but a district may differ from its own: the published files place 8 people of 2013 in different districts.

select
    year,
    registration_district_code,
    sex,
    age_from,
    age_to,
    persons,
    foreign_citizens
from {{ source('city_of_vienna', 'vienna_register') }}
