-- One row per year, district, state or country, sex and age up to 95: the probability of moving to another home in
-- Austria, as in the paper's section 6.9.
-- The model plans a move where the life-year began. Half a year's net leavers began it here but live elsewhere, so
-- they are added to the people at risk.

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
