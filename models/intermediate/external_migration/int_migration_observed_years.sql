with sources as (
    select distinct year, 'municipalities' as source from {{ ref('stg_municipal_migration') }}
    union all
    select distinct year, 'ages' as source from {{ ref('stg_country_migration') }}
    union all
    select distinct year, 'states' as source from {{ ref('stg_workbook_migration') }}
    where flow = 'immigration'
),

nearest_population as (
    {{ nearest_observed_years('sources', ref('int_population_years'), how_many=1) }}
)

select
    year,
    pattern_year as population_year,
    bool_or(source = 'municipalities') as has_municipalities,
    bool_or(source = 'ages') as has_ages,
    bool_or(source = 'states') as has_states
from sources
inner join nearest_population using (year)
group by all
