-- One row per aligned year, district, state or country, sex and age: the factor on the probability of emigrating
-- (paper, section 6.6).
-- A district has its state's factor, and the country their mean, weighted by emigrants.

with states as (
    select year, state_code, sex, age, factor, nullif(persons, 0) as emigrants
    from {{ ref('int_alignment_by_state') }}
    left join {{ ref('int_emigrants_by_state_refined') }} using (year, state_code, sex, age)
),

regions as (
    select distinct
        region_code,
        if(region_code > {{ vienna() }}, {{ parent_code('region_code') }}, region_code) as state_code
    from {{ ref('int_regions') }}
    where region_level in ('federalstates', 'districts', 'districts_districts')
)

select year, region_code, sex, age, factor
from states
inner join regions using (state_code)
union all
select year, 0, sex, age, coalesce(weighted_avg(factor, emigrants), 1)
from states
group by year, sex, age
order by year, region_code
