{{ config(tags='by_scenario') }}

select year, group_code as region_code, sex, age, sum(persons)::integer as persons
from {{ ref('int_shared_people') }}
inner join {{ ref('int_group_members') }} using (region_code)
group by year, group_code, sex, age
order by year, group_code
