with districts as (
    {{ split_to_districts(ref('int_births_by_mother_by_state')) }}
)

{{ stack_regions('districts', ref('int_births_by_mother_by_state')) }}
