-- Decimals add up the same in any order, so the rounding does not vary from build to build.
with paper as (
    select
        year,
        state_code,
        {% for flow in ['emigration', 'immigration', 'internal_emigration', 'internal_immigration'] %}
            coalesce(sum(persons::decimal(24, 12)) filter (flow = '{{ flow }}'), 0) as {{ flow }},
        {% endfor %}
        sex
    from {{ ref('int_migration_before_cohort_fit') }}
    group by all
),

changes as (
    select year, state_code, sex, sum((population_end - population_start - births + deaths)::decimal(24, 12)) as gain
    from {{ ref('int_cohort_counts') }}
    group by all
),

-- In the forecast each state's immigrants close its own balance. If that takes fewer than none, more must leave.
needs as (
    select
        *,
        round(gain + emigration + internal_emigration - internal_immigration, 6) as needed,
        round(
            sum(if(is_forecast, greatest(needed, 0), immigration)) over (partition by year, sex order by state_code)
        ) as running_total
    from paper
    inner join changes using (year, state_code, sex)
    inner join {{ ref('int_cohort_years') }} using (year)
),

totals as (
    select
        year,
        state_code,
        sex,
        is_forecast and needed < 0 as is_raised,
        if(is_forecast, emigration + greatest(-needed, 0), emigration)::double as emigration,
        (running_total - lag(running_total, 1, 0) over (partition by year, sex order by state_code))::double
            as immigration,
        internal_emigration::double as internal_emigration,
        internal_immigration::double as internal_immigration
    from needs
)

select year, flow, state_code, sex, state_sex_total, is_raised
from totals
unpivot (state_sex_total for flow in (emigration, immigration, internal_emigration, internal_immigration))
