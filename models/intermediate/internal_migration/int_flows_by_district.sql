-- A table: as a view, every level of the marts would repeat this join, and a full-size build could run out of memory.
with refined as (
    select year, origin_code, destination_code, fit_sex as sex, persons from {{ ref('int_flows_refined') }}
)

select paper.* replace (coalesce(refined.persons, paper.persons) as persons)
from {{ ref('int_flows_as_in_paper') }} as paper
left join refined using (year, origin_code, destination_code, sex)
order by year, sex, origin_code, destination_code
