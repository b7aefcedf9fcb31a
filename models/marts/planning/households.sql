{% set keys = 'region_level, region_id' %}
{% set ranges = '(select 15 as age_from, ' ~ max_age() ~ ' as age_to)' %}

{% set adults %}
    {% for are_single in [true, false] %}
        select * from ({{ with_range(
            '(select * from members where member_count ' ~ ('=' if are_single else '>') ~ ' 1)',
            ranges,
            area=keys,
            are_single=are_single,
        ) }})
        {{ 'union all' if not loop.last }}
    {% endfor %}
{% endset %}

with members as not materialized (
    select
        scenario, year, {{ keys }}, member_count, region_code, age_from, age_to,
        sum({{ aged('age_from', 'age_to') }}) as persons
    from {{ ref('int_people_by_scenario') }}
    inner join {{ ref('int_area_members') }} using (region_code)
    cross join {{ ranges }} as ranges
    group by all
)

select * from ({{ households_of(
    '(select ' ~ keys ~ ', municipality_code from ' ~ ref('int_area_municipalities') ~ ')', keys, adults
) }})
