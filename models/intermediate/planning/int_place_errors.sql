with last_known as (
    select if({{ places_age() }}, max(year) filter (source <> 'forecast'), max(year)) as last_year
    from {{ ref('int_population_years') }}
),

known as (
    select * from {{ ref('int_population_intervals') }} cross join last_known
    where year <= last_year
),

later as (
    select
        later_year::smallint as year,
        region_code,
        persons,
        persons as expected,
        estimate,
        area,
        false as runs_backwards,
        if(region_code <= {{ vienna() }}, 0, years_from_count + later_year - last_year) as years_from_count
    from known
    inner join range({{ latest_horizon() }} + 1) as years (later_year) on later_year > last_year
    where year = last_year and {{ places_age() }}
),

places as (
    select year, region_code, persons, area, if(width > 0, width, ln((high + 1) / (low + 1))) as width from known
    union all
    select year, region_code, persons, area, width from ({{ with_interval('later') }})
),

years as (
    select distinct year from places
),

in_states as (
    {{ known_years_around(ref('int_counted_population'), wanted='years') }}
),

years_of_classes as (
    select year from {{ ref('int_state_age_classes') }}
    where {{ places_age() }}
),

-- Within counted classes, single ages are taken to be as uncertain as a year after their own count.
in_classes as (
    select
        year,
        greatest(years_from_count, 1) as in_places,
        greatest(abs(least(year, {{ last_count() }}) - nearest_year), 1) as in_states,
        year = nearest_year as is_counted,
        runs_backwards
    from ({{ known_years_around('years_of_classes', wanted='years') }})
),

ages_counted as (
    select
        year,
        least(in_places.years_from_count, in_classes.in_places) as in_places,
        least(abs(least(year, {{ last_count() }}) - in_states.nearest_year), in_classes.in_states) as in_states,
        in_classes.is_counted is true as counts_classes,
        in_places.runs_backwards and in_classes.runs_backwards is not false as runs_backwards
    from ({{ known_years_around(ref('int_population_observed_by_municipality'), wanted='years') }}) as in_places
    inner join in_states using (year)
    left join in_classes using (year)
),

located as (
    select
        unnest([new_code, {{ parent_code('new_code') }}]) as centre_code,
        avg(easting) as easting,
        avg(northing) as northing
    from {{ ref('int_municipal_centres') }}
    inner join {{ ref('int_municipality_successors') }} on municipality_code = old_code
    group by new_code
),

centres as (
    select centre_code, avg(easting) as easting, avg(northing) as northing from located
    group by all
),

counts as (
    select year, region_code, persons as counted from {{ ref('int_published_counts') }}
    where quantity = 'residents'
)

select
    year,
    region_code,
    {{ state_of_region('region_code') }} as state_code,
    persons as size,
    width / {{ deviations_in_an_interval() }} as share_deviation,
    case
        when region_code <= {{ vienna() }} then in_states
        -- No file has a registration district's single ages.
        when area = 'registration_district' then greatest(in_places, 10)
        else in_places
    end::double as years_from_ages,
    ages_counted.runs_backwards,
    if(region_code <= {{ vienna() }}, 'state', area) as kind,
    coalesce(width = 0 and persons = counted, false) as has_total,
    has_total and state_code = {{ vienna() }} and {{ places_age() }}
    and year in (select register.year from {{ ref('stg_vienna_register') }} as register) as has_classes,
    has_total and counts_classes and region_code <= 99999 and (
        region_code <= {{ vienna() }}
        or (year, state_code) in (select (met.year, met.state_code) from {{ ref('int_municipal_age_classes') }} as met)
    ) as has_five_years,
    easting,
    northing
from places
inner join ages_counted using (year)
left join counts using (year, region_code)
left join centres on centre_code = {{ municipality_of_part('region_code') }}
order by region_code, year
