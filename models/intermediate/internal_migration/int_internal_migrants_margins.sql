-- One row per year, fitted sex and cell of a margin: the flows between districts, and their leavers and arrivals
-- by age, which the full table of moves must meet (paper, section 6.8.4).

{{ config(materialized='view') }}

select year, fit_sex, 'flows' as side, sex, origin_code, destination_code, persons
from ({{ flows_in_slices_by_method(ref_by_method('int_flows_by_district')) }})
union all by name
select year, fit_sex, side, region_code, age, persons, is_counted
from {{ ref_by_method('int_movers_age_margins') }}
