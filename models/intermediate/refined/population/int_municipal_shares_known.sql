-- One row per purpose, year with counted totals and municipality: its share of the state.
-- Unlike the paper's section 6.1, this includes years without ages. A backtest sees only the years before its start.

with purposes (purpose, hidden_from) as (
    values ('forecast', 9999), ('backtest', list_min({{ years_of('backtest_from') }}))
),

counted as (
    select * from {{ ref('int_municipal_counts') }}
    where quantity = 'residents'
)

select
    purpose,
    year,
    state_code,
    region_code,
    persons,
    has_ages,
    -- A share of exactly nothing would have no logarithm.
    {{ proportional_split(1, 'greatest(persons, 1e-9::double)', 'purpose, year, state_code') }} as share
from counted
inner join purposes on year < hidden_from
