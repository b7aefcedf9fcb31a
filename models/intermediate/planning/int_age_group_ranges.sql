with members as (
    select people.*, scenario, region_code as area from {{ ref('int_age_groups_in_population') }} as people
    cross join {{ chosen_scenario() }}
)

select * exclude (scenario) rename (area as region_code) from ({{ with_range('members') }})
order by region_code, year
