-- One row per year and municipality: the total that the refined method aims at, in place of the paper's section 6.1.
-- With only one counted year there is no trend, and the totals are left to the cohorts. Housing moves them too.

with housing as (
    select * from {{ of_chosen_scenario(ref('int_housing')) }}
)

select
    * replace (
        if(estimate = 'trend' and not exists (select 1 from housing), expected, null) as expected
    )
from ({{ carried_totals(ref('int_municipal_shares')) }})
