with projected as (
    select scenario, is_own, root, first_year from {{ ref('int_scenarios_due') }}
    where first_year is not null
),

given as (
    select scenario, first_year as year, region_code, {{ indicator_target() }} as target, value
    from {{ ref('int_official_indicators') }} as official
    inner join projected using (scenario)
    where official.year <= first_year
    -- Official indicators that end early keep their last value.
    qualify official.year = max(official.year) over (partition by scenario)
    union all
    select projected.scenario, year, state_code, flow, persons
    from {{ ref('stg_forecast_movement') }} as official
    inner join projected on official.scenario = projected.root
    where year >= first_year
    union all
    select scenario, year, state_code, flow, persons
    from {{ ref('int_state_counts') }}
    inner join projected on is_own and year >= first_year
),

names (indicator, target) as (
    values
    ('life_expectancy_men', 'life_expectancy_0_m'),
    ('life_expectancy_women', 'life_expectancy_0_f'),
    ('immigrants', 'immigration'),
    ('emigrants', 'emigration')
)

select scenario, year, region_code, target, value, true as is_given, '' as place, 0 as generation
from given
union all
-- Older than any scenario of the user's, whose rows therefore go first.
select scenario, year, region_code, target, value, false, '', 1000
from {{ ref('int_trend') }}
inner join projected on root = 'trend'
where not is_start
union all
select
    scenario,
    greatest(year, first_year),
    region_code,
    coalesce(target, indicator),
    if(is_own, value, error(format(
        '{}: the scenario "{}" takes its states from the official variant {}, whose {} cannot be changed. '
        || 'Base it on trend, or keep only its housing.',
        place, scenario, root, indicator
    ))),
    false,
    place,
    generation
from {{ inherited_assumptions() }} as assumed
left join names using (indicator)
where region_code <= {{ vienna() }} and year >= {{ first_recent_year() }}
-- Counts may have overtaken all of an indicator's rows. Its last value then still holds after them.
qualify
    assumed.year
    >= least(first_year, max(assumed.year) over (partition by scenario, generation, region_code, indicator))
