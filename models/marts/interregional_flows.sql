{# Only flows from or to Vienna change when its districts become one municipality; the rest need no summing. #}
{% set municipal = ref('int_flows_by_municipality') %}
{% set outside_vienna = 'origin_code < 90000 and destination_code < 90000' %}

{{ publish_pairs('sex', [
    ('country', ref('int_flows_by_district'), true),
    ('federalstates', ref('int_flows_by_district'), true),
    ('districts', ref('int_flows_by_district'), true),
    ('districts_districts', ref('int_flows_by_district'), false),
    ('municipalities', '(select * from ' ~ municipal ~ ' where ' ~ outside_vienna ~ ')', false),
    ('municipalities', '(select * from ' ~ municipal ~ ' where not (' ~ outside_vienna ~ '))', true),
    ('municipalities_districts', municipal, false),
]) }}
