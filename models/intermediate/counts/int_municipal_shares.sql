-- One row per year and municipality: the share of its state that the refined method aims at, where the paper's section
-- 6.1 freezes it. Between two counts the share moves evenly, and beyond them it follows a fading trend.

with counted as (
    select * from {{ ref('int_municipal_counts') }}
    where quantity = 'residents'
)

select * from ({{ carried_shares('counted', ref('int_municipal_trends')) }})
