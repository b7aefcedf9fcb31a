with years as (
    select year from {{ ref('int_flows_years') }}
    union
    -- A forecast variant without migration has no flows, and probabilities of zero.
    select year from {{ ref('int_flows_state_totals') }}
    where exists (select 1 from {{ ref('int_flows_years') }} as any_year)
)

select
    year,
    region_code,
    sex,
    least(age, {{ max_internal_age() }})::smallint as age,
    sum(mean_population) as mean_population,
    sum(leavers) as leavers
from {{ ref('int_cohorts') }}
semi join years using (year)
group by all
