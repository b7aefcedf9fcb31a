-- One row per year whose movers are fitted to the cohorts, sex, origin and destination district: the flow of the
-- paper's section 6.8.1 as a seed, and the three totals that it must help to meet.

{{ config(materialized='view') }}

with totals as (
    select year, fit_sex, side, region_code, sum(persons) as total
    from {{ ref('int_district_movers_fitted') }}
    group by all
),

origins as (
    select year, fit_sex as sex, region_code as origin_code, total as leavers from totals
    where side = 'origin'
),

destinations as (
    select year, fit_sex as sex, region_code as destination_code, total as arrivals from totals
    where side = 'destination'
)

select
    year,
    sex as fit_sex,
    origin_state,
    destination_state,
    origin_code,
    destination_code,
    persons as seed,
    leavers,
    arrivals,
    sum(persons) over (partition by year, sex, origin_state, destination_state) as state_flow
from {{ ref('int_flows_by_district') }}
inner join origins using (year, sex, origin_code)
inner join destinations using (year, sex, destination_code)
