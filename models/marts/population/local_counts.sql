select
    year,
    region_level,
    region_id,
    max(persons) filter (quantity = 'residents') as residents,
    max(persons) filter (quantity = 'foreigners') as foreign_citizens,
    max(persons) filter (quantity = 'births') as births,
    max(persons) filter (quantity = 'deaths') as deaths,
    max(persons) filter (quantity = 'immigrants') as immigrants,
    max(persons) filter (quantity = 'emigrants') as emigrants
from {{ ref('int_published_counts') }}
inner join {{ ref('int_regions') }} using (region_code)
group by all
