with counted as (
    select year, region_code, sex, age_from, age_to, persons from {{ ref('int_municipal_age_classes') }}
    union all
    select year, state_code, sex, age_from, age_to, persons from {{ ref('int_state_age_classes') }}
),

built as (
    select year, region_code, sex, least(age // 5 * 5, 85) as age_from, sum(persons) as found
    from ({{ whole_people('region_code <= 99999 and year in (select counted.year from counted)') }})
    group by all
)

select year, region_code, sex, age_from, age_to, persons, coalesce(built.found, 0)::integer as found
from counted
semi join {{ ref('int_population_years') }} using (year)
left join built using (year, region_code, sex, age_from)
where coalesce(built.found, 0) <> persons
