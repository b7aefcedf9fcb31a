with observed as (
    select distinct year from {{ ref('int_population_observed_by_municipality') }}
),

wanted as (
    select year from {{ ref('int_population_by_state') }}
    except
    select year from observed
)

{{ nearest_observed_years('wanted', 'observed') }}
