-- One row per year without municipal counts and each of the nearest three years with them, whose shares it borrows
-- (paper, section 6.1).

with observed as (
    select year from {{ ref('int_population_years') }}
    where source = 'municipalities'
),

wanted as (
    select year from {{ ref('int_population_years') }}
    where source <> 'municipalities'
)

{{ nearest_observed_years('wanted', 'observed') }}
