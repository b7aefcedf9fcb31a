-- One row per year, district, state or country, and mother's age: births (paper, section 6.2.1).
-- Births are published only for the states, so each district is given its state's birth rates.

with districts as (
    {{ split_to_districts(ref('int_births_by_mother_by_state')) }}
)

{{ stack_regions('districts', ref('int_births_by_mother_by_state')) }}
