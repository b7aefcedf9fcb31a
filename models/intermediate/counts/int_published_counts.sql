with register as (
    select year, quantity, registration_district_code as code, persons
    from (
        select year, registration_district_code, sum(persons) as residents, sum(foreign_citizens) as foreigners
        from {{ ref('stg_vienna_register') }}
        group by all
    )
    unpivot (persons for quantity in (residents, foreigners))
),

candidates (rank, year, quantity, region_code, persons) as (
    select
        list_position(['municipal_population', 'area_tables', 'municipal_migration'], source),
        year,
        quantity,
        region_code,
        persons
    from {{ ref('int_published_municipal_sums') }}
    union all
    select 4, year, quantity, region_code, sum(persons)
    from (
        select
            *,
            unnest([
                code, {{ parent_code('code') }}, {{ parent_code(parent_code('code')) }}, {{ vienna() }}
            ]) as region_code
        from register
    )
    group by all
    {% for workbook, quantity in [('population', 'residents'), ('births', 'births'), ('deaths', 'deaths')] %}
        union all
        select 5, year, '{{ quantity }}', state_code, sum(persons)
        from {{ ref('stg_workbook_' ~ workbook) }}
        group by all
    {% endfor %}
    union all
    select 5, year, {{ migrants_of('flow') }}, state_code, sum(persons)
    from {{ ref('stg_workbook_migration') }}
    where sex is not null
    group by all
    union all
    select 6, year, {{ migrants_of('flow') }}, state_code, persons
    from {{ ref('stg_migration_table_totals') }}
    union all
    select 7, year, {{ migrants_of('flow') }}, 0, sum(persons)
    from {{ ref('stg_country_migration') }}
    group by all
),

chosen as (
    select year::smallint as year, quantity, region_code::integer as region_code, arg_min(persons, rank) as persons
    from candidates
    where quantity is not null
    group by all
),

all_states as (
    select year, quantity, sum(persons) as persons
    from chosen
    inner join {{ ref('federal_states') }} on region_code = state_code
    group by all
    having count(*) = (select count(*) from {{ ref('federal_states') }})
)

select year, quantity, region_code, persons::integer as persons
from chosen
where region_code > 0 or (year, quantity) not in (select (all_states.year, all_states.quantity) from all_states)
union all
select year, quantity, 0 as region_code, persons::integer as persons
from all_states
