-- One row per year, region and age group of `population`, which all scenarios share: its people with their interval.
-- The paper's section 6.1 gives none.

with members as (
    select people.*, scenario, region_code as area from {{ ref('int_age_groups_in_population') }} as people
    cross join {{ chosen_scenario() }}
)

select * exclude (scenario) rename (area as region_code) from ({{ with_range('members') }})
order by region_code, year
