with weights as materialized ({{ weights_of_events(chosen_scenario()) }}),

events as (
    {% for quantity, step in [('births', 'int_births_by_region'), ('deaths', 'int_deaths_by_region')] %}
        select year, region_code, '{{ quantity }}' as quantity, sum(persons) as events from {{ ref_by_method(step) }}
        group by all
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

counted as (
    select year, region_code, weight, counts.persons as counted
    from weights
    inner join {{ ref('int_published_counts') }} as counts using (year, region_code, quantity)
    where quantity = 'deaths' and region_code between 10000 and 99999
)

select year, region_code, quantity, coalesce(events, 0) / weight as level, events
from weights
left join events using (year, region_code, quantity)
semi join events as any_events using (year, quantity)
where region_code < 1000
union all
select 0, region_code, 'deaths', level, null from ({{ levels_of_deaths('counted') }})
