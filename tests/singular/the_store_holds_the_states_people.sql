with due as (
    select scenario, counts_until from {{ ref('int_scenarios_due') }}
),

states as (
    select * from {{ ref('int_people_by_scenario') }}
    semi join due using (scenario)
    where region_code between 1 and {{ vienna() }}
),

both_ways as (
    select scenario, year, region_code as state_code, sex, age, persons from {{ by_single_age('states', 'by_age') }}
    union all
    select scenario, year, state_code, sex, age, -persons from ({{ states_by_scenario('due') }})
)

select scenario, year, state_code, sex, age, sum(persons) as gap
from both_ways
group by all
having gap <> 0
