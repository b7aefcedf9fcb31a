with counted as (
    select * from {{ ref('int_municipal_counts') }}
    where quantity = 'residents'
)

select * from ({{ carried_shares('counted', ref('int_municipal_trends')) }})
