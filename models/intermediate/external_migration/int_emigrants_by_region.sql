with districts as (
    {{ sum_to_districts(ref('int_emigrants_by_municipality')) }}
)

{{ stack_regions('districts', ref('int_emigrants_by_state')) }}
