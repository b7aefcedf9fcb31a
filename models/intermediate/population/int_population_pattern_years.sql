with observed as (
    select year from {{ ref('int_population_years') }}
    where source = 'municipalities'
),

wanted as (
    select year from {{ ref('int_population_years') }}
    where source <> 'municipalities'
)

{{ nearest_observed_years('wanted', 'observed') }}
