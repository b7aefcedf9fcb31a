{{ config(materialized='view') }}

with patterns as (
    {{ pattern_of_each_year(ref('int_flows_pattern_years')) }}
),

districts as (
    select year, pattern_id, origin_code as origin_district, destination_code as destination_district, sex, persons
    from {{ ref_by_method('int_flows_by_district') }}
    inner join patterns using (year)
)

select year, origin_code, destination_code, sex, persons
from {{ ref('int_flows_observed_by_municipality') }}
union all
select year, origin_code, destination_code, sex, persons * share as persons
from districts
inner join {{ ref('int_flows_municipal_shares') }} using (pattern_id, origin_district, destination_district, sex)
