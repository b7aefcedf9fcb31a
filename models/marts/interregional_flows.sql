{# Only flows from or to Vienna change when its districts become one municipality; the rest need no summing. #}
{% set municipal = ref('int_flows_by_municipality') %}
{% set last_state = state_of_municipality('greatest(origin_code, destination_code)') %}

{{ publish_pairs('sex', [
    ('country', ref('int_flows_by_district'), true),
    ('federalstates', ref('int_flows_by_district'), true),
    ('districts', ref('int_flows_by_district'), true),
    ('districts_districts', ref('int_flows_by_district'), false),
    ('municipalities', '(select * from ' ~ municipal ~ ' where ' ~ last_state ~ ' < ' ~ vienna() ~ ')', false),
    ('municipalities', '(select * from ' ~ municipal ~ ' where ' ~ last_state ~ ' = ' ~ vienna() ~ ')', true),
    ('municipalities_districts', municipal, false),
]) }}
