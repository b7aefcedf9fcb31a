select year, state_code, sex, age_from as age, persons
from {{ ref('int_population_classes_by_state') }}
where age_from = age_to
union all
select year, state_code, sex, age, persons
from {{ ref('int_population_age_classes_split') }}
