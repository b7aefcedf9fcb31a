with cohorts as (
    select
        year,
        region_code,
        sex,
        least(age, {{ max_internal_age() }})::smallint as age,
        sum(mean_population) as mean_population,
        sum(leavers) as leavers
    from {{ ref('int_cohorts') }}
    semi join {{ ref('int_flows_years') }} using (year)
    group by all
),

-- Movers stay in the model, so they do not count among those who leave the cohort.
with_movers as (
    select year, region_code, sex, age, mean_population, leavers, coalesce(persons, 0) as movers
    from cohorts
    left join {{ ref('int_internal_emigrants_by_region') }} using (year, region_code, sex, age)
),

ratios as (
    {{ farr_probability('with_movers', 'movers') }}
)

{{ capped_at_one('ratios') }}
