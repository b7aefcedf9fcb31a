-- One year in ten is enough, since all are rounded alike.
with cells as (
    select year, region_code, sex, unnest(whole_by_age) as whole, unnest(by_age) as exact
    from {{ of_chosen_scenario(ref_by_method('int_people')) }}
    where by_age is not null and region_code between 10000 and 99999 and year % 10 = 0
)

select * from cells
where not coalesce(abs(whole - exact) < 1 + 1e-6, false)
