with state_shares as (
    select pattern_id, state_code, sex, age, sum(share) as share
    from {{ ref('int_emigrant_shares') }}
    group by all
)

select year, state_code, sex, age, persons
from {{ ref('int_emigrants_observed_by_state') }}
union all
{{ emigrants_by_pattern('state_shares') }}
