{{ config(materialized='view') }}

with totals as (
    select year, fit_sex, side, region_code, sum(persons) as total
    from {{ ref('int_movers_refined_by_district') }}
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
from {{ ref('int_flows_as_in_paper') }}
inner join origins using (year, sex, origin_code)
inner join destinations using (year, sex, destination_code)
