with moved as (
    {{ movers_of('origin') }}
),

arrived as (
    {{ movers_of('destination') }}
),

cohorts as (
    select
        year,
        region_code,
        sex,
        age,
        leavers,
        coalesce(moved.persons, 0) as movers,
        if(
            mean_population > 0,
            greatest(mean_population + (movers - coalesce(arrived.persons, 0)) / 2, mean_population / 2),
            0
        ) as mean_population
    from {{ ref('int_internal_cohorts') }}
    left join moved using (year, region_code, sex, age)
    left join arrived using (year, region_code, sex, age)
),

ratios as (
    {{ farr_probability('cohorts', 'movers', is_repeatable=true) }}
)

{{ capped_at_one('ratios') }}
