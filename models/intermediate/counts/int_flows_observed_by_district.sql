with from_municipalities as (
    select
        year,
        {{ parent_code('origin_code') }} as origin_code,
        {{ parent_code('destination_code') }} as destination_code,
        sex,
        sum(persons) as persons
    from {{ ref('int_flows_observed_by_municipality') }}
    group by all
),

from_statcube as (
    {{ flows_on_newest_boundaries(ref('stg_statcube_flows'), ref('int_district_successors')) }}
)

select *, 'municipalities' as source from from_municipalities
union all
select *, if(sex = 'all', 'districts_without_sex', 'districts') as source
from from_statcube
anti join from_municipalities using (year)
