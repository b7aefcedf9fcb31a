with counted as (
    select * from {{ ref('int_municipal_counts') }}
    where has_ages
)

{{ frozen_totals('counted') }}
