with events as not materialized (
    select
        year,
        region_code,
        sex,
        age,
        nullif(mean_population, 0) as years_lived,
        case when has_births then coalesce(born.persons, 0) end as birth_events,
        coalesce(died.persons, 0) as death_events,
        case when has_emigration then coalesce(emigrated.persons, 0) end as emigration_events
    from {{ ref('int_mean_population') }}
    inner join {{ ref('int_event_rate_years') }} using (year)
    left join {{ ref_by_method('int_births_by_mother_by_region') }} as born using (year, region_code, sex, age)
    left join {{ ref_by_method('int_deaths_by_region') }} as died using (year, region_code, sex, age)
    left join {{ ref('int_emigrants_by_region') }} as emigrated using (year, region_code, sex, age)
),

levels as (
    {{ at_every_level(regions='events') }}
)

select
    year,
    region_level,
    region_id,
    sex::varchar as sex,
    age,
    -- No rate gives back the events of a cell that is empty on both 1 Januaries.
    case when birth_events = 0 then 0 else birth_events / years_lived end as birth_rate,
    case when death_events = 0 then 0 else death_events / years_lived end as death_rate,
    case when emigration_events = 0 then 0 else emigration_events / years_lived end as emigration_rate
from levels
