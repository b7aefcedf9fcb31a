{{ publish_pairs('sex', [
    ('country', ref('int_flows_by_district'), true),
    ('federalstates', ref('int_flows_by_district'), true),
    ('districts', ref('int_flows_by_district'), true),
    ('districts_districts', ref('int_flows_by_district'), false),
    ('municipalities', ref('int_flows_by_municipality'), true),
    ('municipalities_districts', ref('int_flows_by_municipality'), false),
]) }}
