-- One row per end of the counted years and municipality: the yearly change in the logarithm of its share of the state,
-- to carry on beyond that end. The paper's section 6.1 has no such trend.

with counted as (
    select * from {{ ref('int_municipal_counts') }}
    where quantity = 'residents'
)

select * from ({{ share_trends('counted') }})
