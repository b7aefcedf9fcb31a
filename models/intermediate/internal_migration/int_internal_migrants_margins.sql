{{ config(materialized='view') }}

with margins as (
    select year, 'flows' as side, origin_code as region_code, sex, destination_code as age_or_destination, persons
    from {{ ref_by_method('int_flows_by_district') }}
    union all
    select year, side, region_code, sex, age, persons
    from {{ ref_by_method('int_movers_age_margins') }}
),

years as (
    select distinct year, is_counted, has_sex from {{ ref('int_movers_age_pattern_years') }}
)

select year, side, region_code, sex, age_or_destination, persons, is_counted, has_sex
from margins
inner join years using (year)
