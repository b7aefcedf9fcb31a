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

plans as (
    select
        *,
        indicator = 'target_residents' as is_target,
        coalesce(lag(year) over (partition by scenario, indicator, code order by year), {{ last_count() }}) as since
    from assumed
),

building_years as (
    select *, unnest(if(is_target, range(least(since, year - 1), year), [year])) as built_in from plans
),

estates as (
    select
        *,
        {{ municipality_of_part('code') }} as municipality_code,
        -- The size that is named for the nearest year holds.
        coalesce((
            select arg_min(sizes.value, (abs(sizes.year - building_years.built_in), sizes.year))
            from assumed as sizes
            where
                sizes.indicator = 'persons_per_dwelling'
                and sizes.scenario = building_years.scenario
                and sizes.code = building_years.code
        ), {{ fitted('persons_per_dwelling') }}) as persons_per_dwelling,
        value * (indicator = 'extra_dwellings')::integer as dwellings
    from building_years
),

checked as (
    select
        *,
        dwellings * persons_per_dwelling as persons,
        {{ most_of_state }} * in_state - sum(greatest(persons, 0)) over (partition by scenario, state_code) as room,
        case
            when {{ not places_age() }} then 'housing needs the refined method; set the var method'
            when code not in (select known.region_code from {{ ref('int_regions') }} as known)
                then format('the files know no place {}; `gepoc place` shows the code of a place', code)
            when is_target and code <> region_code
                then format('{} is a former municipality; give the target for all of today''s {}', region_code, code)
            when is_target and year <= {{ last_count() }}
                then format('the people of {} are counted; name {} or later', year, {{ last_count() }} + 2)
            when is_target and year = {{ last_count() }} + 1
                then format('{} is too soon, as new dwellings take two years to fill; name {} or later', year, year + 1)
            -- A spreadsheet may have stored 250.000 as 250.
            when is_target and value < least(1000, coalesce(in_part, in_place) / 100)
                then format(
                    'target_residents of {} may be meant in thousands, as the place has {:,} people',
                    value::integer,
                    coalesce(in_part, in_place)::integer
                )
            when is_target then null
            when persons <> 0 and year < {{ last_count() }}
                then format(
                    'the people of {} are counted, so its dwellings are in the figures already; name {} or later',
                    year,
                    {{ last_count() }}
                )
            when room < 0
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
    built_in::smallint as year,
    state_code,
    code as region_code,
    dwellings,
    persons_per_dwelling,
    if(fault is null, persons, error(format('{}: {}.', place, fault))) as persons,
    if(is_target, checked.year, null) as target_year,
    if(is_target, value, null) as target_residents,
    room,
    place
from checked
where indicator <> 'persons_per_dwelling' or fault is not null
