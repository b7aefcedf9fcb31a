with both_versions as (
    select year, side, region_code, age, persons as counted, 0 as used from {{ ref('int_movers_ages_observed') }}
    union all
    select year, side, region_code, age, 0 as counted, persons as used
    from {{ ref('int_movers_age_margins') }}
    semi join {{ ref('int_movers_ages_observed') }} using (year, side)
),

cells as (
    select year, sum(counted) as counted, sum(used) as used
    from both_versions
    group by year, side, region_code, age
)

select year, round(sum(abs(used - counted)) / sum(counted), 12) as share_moved
from cells
group by year
