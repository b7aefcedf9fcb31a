with districts as (
    {{ sum_to_districts(ref_by_method('int_immigrants_by_municipality')) }}
)

{{ stack_regions('districts', ref('int_immigrants_to_spread'), type='integer') }}
