-- One row per year, district, state or country, sex and age: immigrants, with the districts summed from their
-- municipalities (paper, section 6.5).

with districts as (
    {{ sum_to_districts(ref_by_method('int_immigrants_by_municipality')) }}
)

{{ stack_regions('districts', ref('int_immigrants_to_spread'), type='integer') }}
