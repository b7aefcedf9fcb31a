-- One year in ten is enough, since all are rounded alike.
with both_ways as (
    select year, region_id, sex, age, persons
    from {{ ref('population') }}
    where region_level = 'municipalities_districts' and year % 10 = 0
    union all
    select year, region_id, sex, age, -persons
    from {{ ref('population_by_scenario') }}
    inner join {{ ref('scenarios') }} using (scenario)
    where region_level = 'municipalities_districts' and year % 10 = 0 and is_chosen
)

select year, region_id, sex, age, sum(persons) as gap
from both_ways
where year > (select constants.census_year from {{ ref('model_constants') }} as constants)
group by all
having not abs(gap) < 1 + 1e-6
