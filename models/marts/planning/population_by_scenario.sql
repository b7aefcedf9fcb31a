with members as not materialized (
    select * from {{ ref('int_people_by_scenario') }}
    inner join {{ ref('int_area_members') }} using (region_code)
),

cells as not materialized (
    select scenario, year, region_level, region_id, member_count, sex::varchar as sex, age, persons
    from {{ by_single_age('members', 'by_age') }}
    where {{ is_listed() }} or (is_future and {{ places_age() }})
)

select scenario, year, region_level, region_id, sex, age, persons from cells
where member_count = 1
union all
select scenario, year, region_level, region_id, sex, age, sum(persons) from cells
where member_count > 1
group by all
