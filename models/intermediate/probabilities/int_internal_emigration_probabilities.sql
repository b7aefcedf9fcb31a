-- One row per year, district, state or country, sex and age up to 95: the probability of moving to another home in
-- Austria before the next birthday (paper, section 6.9).

with moved as (
    {{ movers_of('origin') }}
),

cohorts as (
    select cohorts.*, coalesce(persons, 0) as movers
    from {{ ref('int_internal_cohorts') }} as cohorts
    left join moved using (year, region_code, sex, age)
),

ratios as (
    {{ farr_probability('cohorts', 'movers', is_repeatable=true) }}
)

{{ capped_at_one('ratios') }}
