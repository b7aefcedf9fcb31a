with years as (
    select year from {{ ref('int_flows_years') }}
    union
    -- A forecast variant without migration has no flows, and probabilities of zero.
    select year from {{ ref('int_flows_state_totals') }}
    where exists (select 1 from {{ ref('int_flows_years') }} as any_year)
),

cohorts as (
    select
        year,
        region_code,
        sex,
        least(age, {{ max_internal_age() }})::smallint as age,
        sum(mean_population) as residents,
        sum(leavers) as leavers
    from {{ ref('int_cohorts') }}
    semi join years using (year)
    group by all
),

-- Movers stay in the model, so they do not count among those who leave the cohort.
with_movers as (
    select
        year,
        region_code,
        sex,
        age,
        leavers,
        coalesce(moved_out.persons, 0) as movers,
        -- The model plans a move where the life-year began. Half a year's net leavers did so here, but live elsewhere.
        if(
            {{ chosen_method() }} = 'refined' and residents > 0,
            greatest(residents + (movers - coalesce(moved_in.persons, 0)) / 2, residents / 2),
            residents
        ) as mean_population
    from cohorts
    left join {{ ref('int_internal_emigrants_by_region') }} as moved_out using (year, region_code, sex, age)
    left join {{ ref('int_internal_immigrants_by_region') }} as moved_in using (year, region_code, sex, age)
),

ratios as (
    {{ farr_probability('with_movers', 'movers') }}
)

{{ capped_at_one('ratios') }}
