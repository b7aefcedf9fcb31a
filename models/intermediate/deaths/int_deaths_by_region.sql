-- One row per year, district, state or country, sex and age: deaths (paper, section 6.3).
-- Deaths are published only for the states, so each district is given its state's death rates.

with districts as (
    {{ split_to_districts(ref('int_deaths_by_state')) }}
)

{{ stack_regions('districts', ref('int_deaths_by_state')) }}
