with published as (
    select 'municipal_population' as source, year, 'residents' as quantity, municipality_code, sum(persons) as persons
    from {{ ref('stg_municipal_population') }}
    group by all
    union all
    select 'area_tables' as source, year, quantity, municipality_code, persons
    from {{ ref('stg_area_counts') }}
    where quantity not like 'internal%'
    union all
    select 'municipal_migration' as source, year, {{ migrants_of('flow') }} as quantity, municipality_code, sum(persons)
    from {{ ref('stg_municipal_migration') }}
    group by all
),

shares as ({{ shares_of_regions() }}),

sums as (
    select
        source,
        year,
        quantity,
        region_code,
        sum(persons) as persons,
        bool_and(share = 1 or persons = 0) as is_exact
    from published
    inner join shares on municipality_code = old_code
    group by all
),

regions as (
    select distinct region_code from shares
),

tables as (
    select source, year, quantity, bool_and(municipality_code <> {{ undivided_vienna() }}) as divides_vienna
    from published
    group by all
)

-- The open data leave out zeros.
select source, year, quantity, region_code, coalesce(persons, 0)::integer as persons
from tables
cross join regions
left join sums using (source, year, quantity, region_code)
where
    is_exact is not false
    and (
        divides_vienna
        or {{ vienna() }} not in ({{ parent_code('region_code') }}, {{ state_of_municipality('region_code') }})
    )
