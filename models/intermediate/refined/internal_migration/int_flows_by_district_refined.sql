-- One row per year, origin and destination district, and sex: moves, fitted to the districts' cohorts, or else by
-- the paper's section 6.8.1.
-- It is a table, because as a view every level of the marts would repeat the join.

with refined as (
    select year, origin_code, destination_code, fit_sex as sex, persons from {{ ref('int_district_flows_fitted') }}
)

select paper.* replace (coalesce(refined.persons, paper.persons) as persons)
from {{ ref('int_flows_by_district') }} as paper
left join refined using (year, origin_code, destination_code, sex)
order by year, sex, origin_code, destination_code
