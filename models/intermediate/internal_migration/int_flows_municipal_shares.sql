with patterns as (
    select distinct pattern_id, pattern_year as year from {{ ref('int_flows_pattern_years') }}
),

pattern as (
    select
        pattern_id,
        {{ parent_code('origin_code') }} as origin_district,
        {{ parent_code('destination_code') }} as destination_district,
        origin_code,
        destination_code,
        sex,
        sum(persons) as weight
    from {{ ref('int_flows_observed_by_municipality') }}
    inner join patterns using (year)
    group by all
)

select
    * exclude (weight),
    {{ proportional_split(1, 'weight', 'pattern_id, origin_district, destination_district, sex') }} as share
from pattern
order by pattern_id, origin_code
