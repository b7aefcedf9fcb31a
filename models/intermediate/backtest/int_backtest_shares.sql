with seen as (
    select * from {{ ref('int_municipal_counts') }}
    where quantity = 'residents' and year < {{ first_tested_year() }}
),

trends as (
    {{ share_trends('seen') }}
)

select * from ({{ carried_shares('seen', 'trends') }})
