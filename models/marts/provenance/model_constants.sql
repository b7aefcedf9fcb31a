{{ config(materialized='table') }}

with years as (
    select max(year) filter (source <> 'forecast') as census_year, max(year) as last_year
    from {{ ref('int_population_years') }}
)

select
    male_birth_probability,
    {{ max_age() }}::smallint as max_age,
    census_year,
    {{ text_of(chosen_method()) }} as method,
    scenario,
    is_synthetic,
    kind <> 'official' as is_own_scenario,
    if(last_year > census_year, least(last_official_year, last_year), 0)::smallint as last_official_year,
    last_year as horizon,
    {{ fitted('persons_per_dwelling') }} as persons_per_dwelling,
    (
        select coalesce(max(counts.year), 0)::smallint from {{ ref('stg_households') }} as counts
        where counts.year <= years.last_year
    ) as last_household_count
from {{ ref('int_male_birth_probability') }}
cross join {{ ref('stg_landing') }}
cross join {{ chosen_scenario() }}
cross join years
