select scenario, year, region_level, region_id, sex, age, persons::double as persons
from {{ ref('population') }}
cross join {{ ref('scenarios') }}
{% if method_has('int_future_by_place') %}
    {% set future = ref_by_method('int_future_by_place') %}
    where year <= (select max(held.counts_until) from {{ ref('int_scenarios') }} as held)
    union all
    select
        scenario,
        year,
        region_level,
        region_id,
        sex::varchar,
        unnest(range({{ max_age() }} + 1))::smallint,
        unnest(by_age::double[])
    from (
        {{ at_every_level(
            regions=future,
            municipalities=future,
            registration_districts='(select * from ' ~ future ~ ' where region_code > 99999)',
        ) }}
    )
{% endif %}
union all
select scenario, year, region_level, region_id, sex::varchar, age, persons::double
from {{ ref('int_shared_people_of_groups') }}
inner join {{ group_ids() }} as ids using (region_code)
cross join {{ ref('scenarios') }}
union all
select scenario, year, grouping, region_id, sex::varchar, age, sum(persons)
from (
    select * exclude (by_age), unnest(range({{ max_age() }} + 1))::smallint as age, unnest(by_age::double[]) as persons
    from {{ ref('int_future_people') }}
    inner join {{ ref('int_group_members') }} using (region_code)
)
group by all
