{{ publish_pairs('sex, age', [
    ('country', ref('int_internal_migrants_by_state'), true),
    ('federalstates', ref('int_internal_migrants_by_state'), false),
    ('districts', ref('int_internal_migrants_by_district'), true),
    ('districts_districts', ref('int_internal_migrants_by_district'), false),
]) }}
