with housing as (
    select * from {{ of_chosen_scenario(ref('int_housing')) }}
)

select
    * replace (
        if(estimate = 'trend' and not exists (select 1 from housing), expected, null) as expected
    )
from ({{ carried_totals(ref('int_municipal_shares')) }})
