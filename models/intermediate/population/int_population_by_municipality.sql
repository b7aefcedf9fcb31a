-- One row per year, municipality, sex and age: people on 1 January, counted where there is a municipal file and
-- spread from the state elsewhere (paper, section 6.1).

{{ config(materialized='view') }}

{{ municipal_population() }}
