with offered as (
    select distinct year, 'municipalities' as source, 1 as preference from {{ ref('stg_municipal_population') }}
    union all
    select distinct year, 'states' as source, 2 as preference from {{ ref('stg_workbook_population') }}
    union all
    select distinct year, 'totals' as source, 3 as preference from {{ ref('int_past_by_state') }}
    cross join {{ chosen_scenario() }}
    where year <= counts_until
    union all
    select distinct year, 'forecast' as source, 4 as preference
    from {{ of_chosen_scenario(ref('int_future_by_state')) }}
)

select year, arg_min(source, preference) as source
from offered
group by year
