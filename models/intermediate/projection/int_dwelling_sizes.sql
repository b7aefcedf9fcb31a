select scenario, year, code as region_code, avg(value) as persons
from ({{ assumptions_of_places() }})
where indicator = 'persons_per_dwelling'
group by all
