with seen_by_paper as (
    select * from {{ ref('int_municipal_counts') }}
    where quantity = 'residents' and year < {{ first_tested_year() }}
    qualify has_ages = max(has_ages) over ()
),

expected as (
    select 'paper' as method, * from ({{ frozen_totals('seen_by_paper') }})
    union all by name
    select 'refined' as method, * from ({{ carried_totals(ref('int_backtest_shares')) }})
),

by_age as (
    select method, year, region_code, sum(persons) as persons from {{ ref('int_backtest_places') }}
    group by all
),

-- Where the states are forecast, their own error is taken out.
cells as (
    select
        method,
        year,
        state_code,
        region_code,
        years_from_count,
        runs_backwards,
        estimate,
        'municipality' as area,
        counts.persons as counted,
        sum(counted) over state / sum(expected.expected) over state as to_truth,
        round(coalesce(by_age.persons, expected.expected) * to_truth)::integer as persons,
        if(method = 'refined', coalesce(by_age.persons, expected.expected), expected.expected) * to_truth as expected
    from expected
    inner join {{ ref('int_backtest_counts') }} as counts using (year, state_code, region_code)
    left join by_age using (method, year, region_code)
    window state as (partition by method, year, state_code)
)

select method, year, state_code, region_code, years_from_count, persons, low, high, counted
from ({{ with_interval('cells') }})
