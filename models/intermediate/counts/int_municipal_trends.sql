with counted as (
    select * from {{ ref('int_municipal_counts') }}
    where quantity = 'residents'
)

select * from ({{ share_trends('counted') }})
