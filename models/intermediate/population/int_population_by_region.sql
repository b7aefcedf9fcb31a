select year, region_code, sex, age, persons
from ({{ whole_people('region_code < 10000') }})
order by year, region_code
