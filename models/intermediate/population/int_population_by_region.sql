with districts as (
    {{ sum_to_districts('(' ~ municipal_population() ~ ')') }}
)

{{ stack_regions('districts', ref('int_population_by_state'), type='integer') }}
