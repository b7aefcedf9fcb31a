with districts as (
    {{ sum_to_districts(ref_by_method('int_emigrants_by_municipality')) }}
)

{{ stack_regions('districts', ref_by_method('int_emigrants_by_state')) }}
