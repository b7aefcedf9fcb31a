with counted as (
    select
        *,
        {{ parent_code('origin_code') }} as origin_state,
        {{ parent_code('destination_code') }} as destination_state
    from {{ ref('int_flows_observed_by_district') }}
),

totals_by_sex as (
    select * from {{ ref('int_flows_state_totals') }}
    where source = 'workbooks'
),

-- As if the choice of a destination did not depend on the origin.
state_pairs as (
    select
        year,
        sex,
        origins.state_code as origin_state,
        destinations.state_code as destination_state,
        if(
            origin_state = destination_state,
            origins.moves_within,
            origins.departures * destinations.arrivals
            / nullif(sum(destinations.arrivals) over (partition by year, sex, origins.state_code), 0)
        ) as moves
    from totals_by_sex as origins
    inner join totals_by_sex as destinations using (year, sex)
),

sex_shares as (
    select
        nearest.year,
        origin_state,
        destination_state,
        sex,
        moves / nullif(sum(moves) over (partition by nearest.year, origin_state, destination_state), 0) as sex_share
    from ({{ nearest_observed_years('counted', 'totals_by_sex', how_many=1) }}) as nearest
    inner join state_pairs on nearest.pattern_year = state_pairs.year
),

without_sex as (
    select * exclude (sex) from counted
    where sex = 'all'
),

districts as (
    select
        {{ parent_code('region_code') }} as district_code,
        state_code,
        sum(persons) / sum(sum(persons)) over (partition by state_code) as share
    from {{ ref('int_population_observed_by_municipality') }}
    group by district_code, state_code
)

select year, origin_code, destination_code, sex, persons, source
from counted
where sex <> 'all'
union all
select year, origin_code, destination_code, sex, persons * coalesce(sex_share, 0.5), source
from without_sex
cross join {{ sexes() }}
left join sex_shares using (year, origin_state, destination_state, sex)
union all
select
    year,
    origins.district_code as origin_code,
    destinations.district_code as destination_code,
    sex,
    moves * origins.share * destinations.share as persons,
    'model' as source
from state_pairs
inner join districts as origins on origin_state = origins.state_code
inner join districts as destinations on destination_state = destinations.state_code
where not exists (select 1 from counted)
