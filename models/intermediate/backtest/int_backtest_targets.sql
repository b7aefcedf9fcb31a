with observed as (
    select year, region_code, {{ indicator_target() }} as target, value
    from {{ ref('stg_workbook_indicators') }}
    where indicator <> 'statistical_correction' and region_code > 0 and coalesce(age, 0) = 0
    union all
    select year, state_code, 'net_migration', sum(if(flow = 'immigration', persons, -persons))
    from {{ ref('stg_workbook_migration') }}
    where sex is not null and flow in ('immigration', 'emigration')
    group by all
)

select 'backtest' as scenario, year, region_code, target, value, true as is_given, '' as place, 0 as generation
from observed
where
    year >= {{ first_tested_year() }}
    -- Before the workbooks count migrants, there is no net migration to give.
    and {{ first_tested_year() }} >= (select min(counted.year) from {{ ref('stg_workbook_migration') }} as counted)
