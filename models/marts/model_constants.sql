{{ config(materialized='table') }}

select
    male_birth_probability,
    {{ max_age() }}::smallint as max_age,
    (select max(observed.year) from {{ ref('int_population_observed_by_state') }} as observed) as census_year,
    {{ chosen_method() }} as method,
    scenario,
    is_synthetic
from {{ ref('int_male_birth_probability') }}
cross join {{ ref('stg_landing') }}
cross join {{ ref('int_scenario') }}
