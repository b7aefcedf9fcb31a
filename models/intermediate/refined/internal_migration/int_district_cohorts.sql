{{ config(materialized='view') }}

with states as (
    select
        year,
        state_code,
        sex,
        age,
        sum(persons) filter (flow = 'internal_emigration') as state_leavers,
        sum(persons) filter (flow = 'internal_immigration') as state_arrivals
    from {{ ref('int_cohort_migration_fitted') }}
    where flow like 'internal%' and not is_fixed
    group by all
),

districts as (
    select distinct district_code as region_code, state_code from {{ ref('int_municipalities') }}
),

paper as (
    select
        year,
        region_code,
        sex,
        age as published_age,
        sum(persons) filter (side = 'origin') as leavers,
        sum(persons) filter (side = 'destination') as arrivals
    from {{ ref('int_movers_age_margins') }}
    semi join states using (year)
    group by all
),

classes as (
    select
        *,
        least(age, {{ max_internal_age() }}) as published_age,
        sum(state_leavers) over published as class_leavers,
        sum(state_arrivals) over published as class_arrivals
    from states
    window published as (partition by year, state_code, sex, published_age)
),

-- The fit alone would bring an estate's newcomers years too late.
estates as (
    select year, {{ parent_code('region_code') }} as destination_code, sum(persons) as net_change
    from {{ ref('int_moves_to_estates') }}
    group by all
),

draws as (
    select year, destination_code as region_code, greatest(1 + any_value(net_change) / sum(persons), 0.1) as draw
    from {{ ref('int_flows_by_district') }}
    inner join estates using (year, destination_code)
    group by all
),

at_end as (
    select * replace (year - 1 as year) from {{ ref('int_population_by_region') }}
)

select
    year,
    state_code,
    region_code,
    sex,
    age,
    published_age::smallint as published_age,
    coalesce(at_end.persons, 0)::double as population_end,
    {% for column in ['population', 'births', 'deaths', 'emigrants', 'immigrants'] %}
        coalesce({{ column }}.persons, 0)::double as {{ 'population_start' if column == 'population' else column }},
    {% endfor %}
    -- The open class is shared out over its ages, as the state's is.
    {% for side in ['leavers', 'arrivals'] %}
        coalesce({{ side }} * state_{{ side }} / nullif(class_{{ side }}, 0), 0)
        {{ '* coalesce(draw, 1)' if side == 'arrivals' }} as {{ side }},
    {% endfor %}
    state_leavers,
    state_arrivals,
    source in ('workbooks', 'tables', 'forecast') as follows_cohorts
from classes
inner join districts using (state_code)
inner join {{ ref('int_flows_years') }} using (year)
left join paper using (year, region_code, sex, published_age)
left join draws using (year, region_code)
left join at_end using (year, region_code, sex, age)
left join {{ ref('int_births_by_region') }} as births using (year, region_code, sex)
{% for column in ['population', 'deaths', 'immigrants', 'emigrants'] %}
    left join {{ ref_by_method('int_' ~ column ~ '_by_region') }} as {{ column }} using (year, region_code, sex, age)
{% endfor %}
