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
