-- One row per year, municipality, sex and age: people on 1 January, counted where there is a municipal file and
-- spread from the state elsewhere (paper, section 6.1).

{{ config(materialized='view') }}

select year, state_code, region_code, sex, age, persons
from {{ ref('int_population_observed_by_municipality') }}
union all
select year, state_code, region_code, sex, age, persons
from {{ ref_by_method('int_population_spread_to_municipalities') }}
