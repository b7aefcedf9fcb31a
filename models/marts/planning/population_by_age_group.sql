{% set keys = 'region_level, region_id, age_group' %}

with members as not materialized (
    select
        scenario,
        year,
        {{ keys }},
        member_count,
        region_code,
        age_from,
        age_to,
        sum({{ aged('age_from', 'age_to') }}) as persons
    from {{ ref('int_people_by_scenario') }}
    inner join {{ ref('int_area_members') }} using (region_code)
    cross join {{ ref('age_groups') }}
    group by all
)

{% for are_single in [true, false] %}
    select scenario, year, {{ keys }}, persons, low, high, basis
    from ({{ with_range(
        '(select * from members where member_count ' ~ ('=' if are_single else '>') ~ ' 1)',
        ref('age_groups'),
        area=keys,
        are_single=are_single,
    ) }})
    {{ 'union all' if not loop.last }}
{% endfor %}
