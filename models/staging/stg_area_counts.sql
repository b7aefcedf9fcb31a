-- One row per year, municipality as the file codes it and quantity (`residents`, `foreigners`, `births` or
-- `deaths`): the count in the tables by "Gebietseinheiten".

select year, municipality_code, 'residents' as quantity, persons
from {{ source('statistics_austria', 'area_totals') }}
union all
select year, municipality_code, 'foreigners' as quantity, persons
from {{ source('statistics_austria', 'area_foreigners') }}
union all
select year, municipality_code, quantity, persons
from {{ source('statistics_austria', 'area_events') }}
unpivot (persons for quantity in (births, deaths))
