{{ config(materialized='table') }}

with counted as (
    select distinct year, true as has_ages from {{ ref('int_counted_population') }}
),

years as (
    select distinct scenario, year, is_future from {{ ref('int_people_by_scenario') }}
    where region_code = 0
)

select
    scenario,
    year,
    case when is_future then 'forecast' when has_ages then 'counted' else 'estimated' end as basis,
    case
        when not is_future then ''
        when kind = 'trend' then 'trend'
        when is_own then 'own_scenario'
        when year > last_official_year then 'continuation'
        else 'official'
    end as forecast_by
from years
inner join {{ ref('int_scenarios') }} using (scenario)
left join counted using (year)
order by scenario, year
