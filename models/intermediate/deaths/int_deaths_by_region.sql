with districts as (
    {{ split_to_districts(ref('int_deaths_by_state')) }}
)

{{ stack_regions('districts', ref('int_deaths_by_state')) }}
