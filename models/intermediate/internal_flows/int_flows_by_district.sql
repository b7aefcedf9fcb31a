with pattern as (
    {{ flow_pattern(ref('int_flows_pattern_sources'), 'state') }}
),

flows as (
    select year, origin_code, destination_code, sex, persons
    from {{ ref('int_flows_observed_by_district') }}
    where sex <> 'all'
    union all
    select
        year,
        origin_code,
        destination_code,
        sex,
        {{ proportional_split('persons', 'weight', 'year, origin_state, destination_state, sex') }} as persons
    from {{ ref('int_flows_spread_by_state') }}
    inner join pattern
        using (pattern_id, origin_state, destination_state, sex)
)

select
    year,
    {{ parent_code('origin_code') }} as origin_state,
    {{ parent_code('destination_code') }} as destination_state,
    origin_code,
    destination_code,
    sex,
    persons
from flows
where persons > 0
order by year, sex, origin_code, destination_code
