with years as (
    select unnest(range({{ first_recent_year() }}, {{ last_count() }}))::smallint as year
),

last_workbook_year as (
    select state_code, flow, persons from {{ ref('stg_workbook_migration') }}
    where sex is not null and year = {{ first_recent_year() }} - 1
    {% for flow, offset in [('births', 1), ('deaths', 1), ('population', 0)] %}
        union all
        select state_code, '{{ flow }}', persons from {{ ref('stg_workbook_' ~ flow) }}
        where year = {{ first_recent_year() }} - {{ offset }}
    {% endfor %}
),

gross as (
    select {{ first_recent_year() }} - 1 as year, state_code, flow, sum(persons) as persons from last_workbook_year
    group by all
    union all
    select year, state_code, flow, persons from {{ ref('int_state_counts') }}
),

years_with_net as (
    select year from gross
    where flow = 'internal_net'
),

counts as (
    select * from gross
    union all
    select year, state_code, 'internal_net', sum(if(flow = 'internal_arrivals', persons, -persons))
    from gross
    anti join years_with_net using (year)
    where flow in ('internal_arrivals', 'internal_departures')
    group by all
),

between_counts as (
    select
        years.year,
        state_code,
        flow,
        max(counts.year) filter (counts.year <= years.year) as year_before,
        min(counts.year) filter (counts.year >= years.year) as year_after,
        arg_max(persons, counts.year) filter (counts.year <= years.year) as earlier,
        arg_min(persons, counts.year) filter (counts.year >= years.year) as later,
        earlier + (later - earlier) * coalesce((years.year - year_before) / nullif(year_after - year_before, 0), 0)
            as value
    from years
    cross join counts
    group by years.year, state_code, flow
    having value is not null
),

targets as (
    select year, state_code, flow, value, year_before = year_after as is_counted from between_counts
    union all
    select year, state_code, flow, persons, false
    from {{ ref('stg_forecast_movement') }}
    semi join years using (year)
    anti join between_counts using (year, flow)
    where scenario = 'main'
)

select year, state_code as region_code, flow as target, round(value)::double as value, is_counted
from targets
where is_counted or flow <> 'immigration'
