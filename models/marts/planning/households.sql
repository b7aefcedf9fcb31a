{% set area = 'region_level, region_id' %}

select * from ({{ households_of(
    ref('int_area_municipalities'),
    area,
    adults=ranges_of_published_areas('(select 15 as age_from, ' ~ max_age() ~ ' as age_to)', area),
) }})
