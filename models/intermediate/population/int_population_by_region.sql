with districts as (
    {{ sum_to_districts(ref('int_population_by_municipality')) }}
)

{{ stack_regions('districts', ref('int_population_by_state'), type='integer') }}
