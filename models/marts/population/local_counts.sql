select
    year,
    region_level,
    region_id,
    max(persons) filter (quantity = 'residents') as residents,
    max(persons) filter (quantity = 'foreigners') as foreign_citizens,
    max(persons) filter (quantity = 'births') as births,
    max(persons) filter (quantity = 'deaths') as deaths,
    max(persons) filter (quantity = 'immigrants') as immigrants,
    max(persons) filter (quantity = 'emigrants') as emigrants,
    max(arrivals) as internal_arrivals,
    max(departures) as internal_departures,
    max(net) as internal_net_migration
from {{ ref('int_published_counts') }}
left join {{ ref('int_published_moves') }} using (year, region_code)
inner join {{ ref('int_regions') }} using (region_code)
group by all
