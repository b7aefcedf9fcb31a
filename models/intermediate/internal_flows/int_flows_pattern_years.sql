with sources as (
    select distinct year, source from {{ ref('int_flows_pattern_sources') }}
),

-- Municipal years come first, since only they can be spread below the districts.
lenders as (
    select year from sources
    qualify source = 'municipalities' or not bool_or(source = 'municipalities') over ()
),

borrowers as (
    select year from {{ ref('int_flows_years') }}
    where source in ('workbooks', 'tables', 'forecast')
)

{{ nearest_observed_years('borrowers', 'lenders') }}
union all
select year, year as pattern_year, -year as pattern_id
from sources
where source = 'districts_without_sex'
