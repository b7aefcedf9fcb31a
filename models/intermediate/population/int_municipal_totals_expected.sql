-- One row per year and municipality: the total that the paper's section 6.1 aims at, which is its share of the state
-- in the nearest counted year, and how far off that year is. The intervals are drawn around it.

with counted as (
    select * from {{ ref('int_municipal_counts') }}
    where has_ages
)

{{ frozen_totals('counted') }}
