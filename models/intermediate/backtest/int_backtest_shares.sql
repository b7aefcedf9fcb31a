-- One row per year and municipality: its share of the state, as the refined method would carry it from the counts
-- before the var `backtest_from`. The paper's section 6.1 freezes it.

with seen as (
    select * from {{ ref('int_municipal_counts') }}
    where quantity = 'residents' and year < {{ first_tested_year() }}
),

trends as (
    {{ share_trends('seen') }}
)

select * from ({{ carried_shares('seen', 'trends') }})
