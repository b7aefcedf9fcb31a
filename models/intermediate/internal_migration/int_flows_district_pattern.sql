with patterns as (
    select distinct pattern_id, pattern_year as year from {{ ref('int_flows_pattern_years') }}
)

select
    pattern_id,
    {{ parent_code('origin_code') }} as origin_state,
    {{ parent_code('destination_code') }} as destination_state,
    origin_code,
    destination_code,
    sex,
    sum(persons) as weight
from {{ ref('int_flows_pattern_sources') }}
inner join patterns using (year)
where persons > 0
group by all
