with pattern as (
    {{ flow_pattern(ref('int_flows_observed_by_municipality'), 'district') }}
)

select
    * exclude (weight),
    {{ proportional_split(1, 'weight', 'pattern_id, origin_district, destination_district, sex') }} as share
from pattern
order by pattern_id, origin_code
