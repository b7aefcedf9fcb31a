{{ config(materialized='view', tags='by_scenario') }}

with forecast as (
    select year, state_code, sum(persons) as forecast
    from {{ of_chosen_scenario(by_scenario(ref('stg_forecast_population'))) }}
    group by all
),

counts as (
    select year + 1 as year, state_code, persons as counted from {{ ref('int_state_counts') }}
    where flow = 'population'
),

gaps as (
    select year, name, counted, forecast - counted as gap
    from counts
    inner join forecast using (year, state_code)
    inner join {{ ref('federal_states') }} using (state_code)
),

years as (
    select
        year,
        sum(gap)::bigint as gap_in_all,
        sum(counted) as counted_in_all,
        arg_max(gaps, abs(gap) / counted) as worst
    from gaps
    group by year
    having max(abs(gap)) > 0
),

differences as (
    select
        year,
        format(
            'On 1 January {} the official forecast is {:,} people {} the count ({:+.2f}%), '
            || 'and furthest off in {} ({:+.2f}%).',
            year,
            abs(gap_in_all),
            if(gap_in_all < 0, 'below', 'above'),
            100 * gap_in_all / counted_in_all,
            worst.name,
            100 * worst.gap / worst.counted
        ) as difference
    from years
),

missed_ages as (
    select
        year,
        count(distinct region_code) filter (region_code > {{ vienna() }}) as municipalities,
        count(distinct region_code) filter (region_code <= {{ vienna() }}) as states,
        arg_max(missed, (region_code > {{ vienna() }}, abs(found - persons), region_code, sex, age_from)) as worst
    from {{ ref('int_missed_age_classes') }} as missed
    group by year
),

forecast_years as (
    select * from {{ ref('int_population_years') }}
    where source = 'forecast'
),

ends as (
    select scenario, max(year) as last_year from {{ ref('int_future_by_state') }}
    group by all
),

main_variant as (
    select year, sum(persons) as official from {{ ref('stg_forecast_population') }}
    where scenario = 'main'
    group by all
),

trend as (
    select year, sum(persons) as ours from {{ ref('int_future_by_state') }}
    inner join {{ ref('int_scenarios') }} using (scenario)
    where kind = 'trend'
    group by all
),

late_estates as (
    select
        housing.scenario,
        last_year,
        arg_min(file || ', ' || place, (list_position(lineage, assumed.scenario), housing.year, place)) as first_place,
        max(housing.year) as latest
    from {{ ref('int_housing') }} as housing
    inner join ends using (scenario)
    inner join {{ ref('int_scenarios') }} using (scenario)
    inner join {{ ref('stg_assumptions') }} as assumed
        on list_contains(lineage, assumed.scenario) and housing.year = assumed.year
    where housing.year >= last_year and persons <> 0 and indicator = 'extra_dwellings'
    group by all
)

select
    difference || format(
        ' The count is used, and the forecast as published from {} on. The migrants of {} take up that step.',
        year + 1,
        year
    ) as notice
from differences
inner join {{ chosen_scenario() }} on year = counts_until
union all
select difference || ' The paper''s method keeps the forecast; method=refined would meet the count.'
from differences
semi join forecast_years using (year)
union all
select
    format(
        'People are counted up to 1 January {0}, so the scenario "{1}" starts there, '
        || 'and its rows for earlier years change no count.',
        counts_until,
        scenario
    )
from {{ of_chosen_scenario(ref('stg_assumptions')) }}
where year >= {{ first_recent_year() }} and year < counts_until
group by counts_until, scenario
union all
select
    format(
        'On 1 January {} the paper''s method differs from the table of ages in {:,} municipalities and {} states. '
        || 'It is furthest off in {}, with {:,} {} aged {} to {} where {:,} are counted; '
        || 'method=refined would meet the count.',
        year,
        municipalities,
        states,
        if(worst.region_code > {{ vienna() }}, '', 'AT-') || worst.region_code,
        worst.found,
        if(worst.sex = 'm', 'males', 'females'),
        worst.age_from,
        worst.age_to,
        worst.persons
    )
from missed_ages
union all
select 'The files hold no forecast. The built-in scenario trend needs none: build with --var scenario=trend.'
from {{ chosen_scenario() }}
where kind = 'official' and last_official_year = 0
union all
select
    format(
        'The scenario "trend" has {:,} people on 1 January {}, which is {:.1f}% {} the official main variant.',
        arg_max(ours, year)::bigint,
        max(year),
        arg_max(100 * abs(ours / official - 1), year),
        arg_max(if(ours < official, 'below', 'above'), year)
    )
from trend
inner join main_variant using (year)
having count(*) > 0
union all
select
    format(
        'The scenario "{0}" ends on 1 January {1}, so its dwellings from {1} on have no effect ({2}). '
        || 'To see them all, build with --var horizon={3}.',
        scenario,
        last_year,
        first_place,
        least(latest + 2, {{ latest_horizon() }})
    )
from late_estates
union all
select 'No count of households is in use, so all places have Austria''s level. Cities get too few, villages too many.'
where not exists (select 1 from {{ ref('stg_households') }} semi join {{ ref('int_population_years') }} using (year))
