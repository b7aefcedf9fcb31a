-- One row per year, district, state or country, sex and age: emigrants, with the districts summed from their
-- municipalities (paper, section 6.4).

with districts as (
    {{ sum_to_districts(ref_by_method('int_emigrants_by_municipality')) }}
)

{{ stack_regions('districts', ref_by_method('int_emigrants_by_state')) }}
