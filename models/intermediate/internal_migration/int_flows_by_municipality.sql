{{ config(materialized='view') }}

select year, origin_code, destination_code, sex, persons
from {{ ref('int_flows_observed_by_municipality') }}
union all
select year, origin_code, destination_code, sex, persons * share as persons
from {{ ref('int_flows_spread_by_state') }}
inner join {{ ref('int_flows_municipal_shares') }} using (pattern_id, origin_state, destination_state, sex)
