-- One row: the parameters without year or region, and what kind of build this is.

{{ config(materialized='table') }}

select
    male_birth_probability,
    {{ max_age() }}::smallint as max_age,
    (
        select max(years.year) from {{ ref('int_population_years') }} as years
        where years.source <> 'forecast'
    ) as census_year,
    {{ text_of(var('method')) }} as method,
    scenario,
    is_synthetic
from {{ ref('int_male_birth_probability') }}
cross join {{ ref('stg_landing') }}
cross join {{ ref('int_scenario') }}
