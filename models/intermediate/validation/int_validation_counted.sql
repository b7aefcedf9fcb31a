with years as (
    select quantity, year, basis
    from {{ ref('provenance') }}
    where region_level = 'federalstates'
),

flags as (
    select
        quantity,
        year,
        if(basis = 'forecast', 'forecast', 'observed') as period,
        case
            when quantity = 'interregional_flows' then flows.source not in ('workbooks', 'tables', 'forecast')
            when quantity like 'internal%' then flows.source not in ('tables', 'forecast')
            else true
        end as has_total,
        case
            when quantity = 'population' then true
            when quantity = 'emigrants'
                then year in (select met.year from {{ ref_by_method('int_migration_totals_by_sex') }} as met)
            when quantity like 'inter%' then has_total and flows.source <> 'districts_without_sex'
            else basis = 'observed'
        end as has_sex,
        if(quantity = 'emigrants', has_municipalities, quantity = 'population' or basis = 'observed') as has_age,
        flows.source
    from years
    left join {{ ref('int_migration_observed_years') }} as migration using (year)
    left join {{ ref('int_flows_years') }} as flows using (year)
)

select quantity, year, period, has_total, has_sex, coalesce(has_age, false) as has_age
from flags
union all
select
    unnest(['internal_departures', 'internal_arrivals']) as quantity,
    year,
    period,
    true as has_total,
    source in ('municipalities', 'districts', 'workbooks') as has_sex,
    false as has_age
from flags
where flags.quantity = 'interregional_flows'
