{# A state gives at most a twentieth of its people, and a place a third. #}
{% set most_of_state, most_of_place = 0.05, 0.33 %}

with assumed as (
    {{ assumptions_of_places() }}
),

last_count as (
    select * from {{ ref('int_municipal_counts') }}
    where quantity = 'residents'
    qualify year = max(year) over ()
),

residents as (
    select
        region_code as municipality_code,
        state_code,
        persons as in_place,
        (sum(persons) over (partition by state_code))::integer as in_state
    from last_count
),

registration_years as (
    select registration_district_code as code, year, sum(persons) as in_part, 1 as preference
    from {{ ref('stg_vienna_register') }}
    group by all
    union all
    select registration_district_code, year, sum(persons), 2 from {{ ref('stg_vienna_population') }}
    group by all
),

registration_districts as (
    select code, arg_min(in_part, (preference, abs(year - {{ last_count() }})))::integer as in_part
    from registration_years
    group by all
),

estates as (
    select
        *,
        if(code > 99999, {{ parent_code('code') }}, code) as municipality_code,
        -- The size that is named for the nearest year holds.
        value * coalesce((
            select arg_min(sizes.value, (abs(sizes.year - assumed.year), sizes.year))
            from assumed as sizes
            where
                sizes.indicator = 'persons_per_dwelling'
                and sizes.scenario = assumed.scenario
                and sizes.code = assumed.code
        ), {{ fitted('persons_per_dwelling') }}) * (indicator = 'extra_dwellings')::integer as persons
    from assumed
),

checked as (
    select
        *,
        case
            when {{ not places_age() }} then 'housing needs the refined method; set the var method'
            when code not in (select known.region_code from {{ ref('int_regions') }} as known)
                then format('the files know no place {}; `gepoc place` shows the code of a place', code)
            when persons <> 0 and year < {{ last_count() }}
                then format(
                    'the people of {} are counted, so its dwellings are in the figures already; name {} or later',
                    year,
                    {{ last_count() }}
                )
            when sum(greatest(persons, 0)) over (partition by scenario, state_code) > {{ most_of_state }} * in_state
                then format('the newcomers would be over a twentieth of the state''s {:,} people', in_state)
            when sum(persons) over (partition by scenario, code order by year) < -{{ most_of_place }} * in_part
                then format('that would take over a third of the {:,} people from the registration district', in_part)
            when
                sum(persons) over (partition by scenario, municipality_code order by year)
                < -{{ most_of_place }} * in_place
                then format('that would take over a third of the {:,} people from the place', in_place)
        end as fault
    from estates
    left join residents using (municipality_code)
    left join registration_districts using (code)
)

select
    scenario,
    year,
    state_code,
    code as region_code,
    sum(if(fault is null, persons, error(format('{}: {}.', place, fault)))) as persons
from checked
where indicator = 'extra_dwellings' or fault is not null
group by all
