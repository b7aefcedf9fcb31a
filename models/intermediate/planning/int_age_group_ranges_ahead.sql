with members as (
    {% if method_has('int_future_by_place') %}
        select
            scenario,
            year,
            region_code,
            region_code as area,
            age_from,
            age_to,
            sum(list_sum(by_age[age_from + 1:age_to + 1])) as persons
        from {{ ref_by_method('int_future_by_place') }}
        cross join {{ ref('age_groups') }}
        group by all
    {% else %}
        select *, '' as scenario, region_code as area from {{ ref('int_age_groups_in_population') }}
        where false
    {% endif %}
)

select * rename (area as region_code) from ({{ with_range('members') }})
order by scenario, region_code, year
