-- One row per year, district, state or country, sex and age: people on 1 January, with the districts summed from
-- their municipalities (paper, section 6.1).

with districts as (
    {{ sum_to_districts('(' ~ municipal_population() ~ ')') }}
)

{{ stack_regions('districts', ref('int_population_by_state'), type='integer') }}
