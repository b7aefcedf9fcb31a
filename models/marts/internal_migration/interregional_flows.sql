{# Only flows from or to Vienna change when its districts become one municipality; the rest need no summing. #}
{% set districts = ref_by_method('int_flows_by_district') %}
{% set municipal = ref('int_flows_by_municipality') %}
{% set outside_vienna = 'origin_code < 90000 and destination_code < 90000' %}

with levels as (
    {{ pairs_at_every_level('sex', [
        ('country', districts, true),
        ('federalstates', districts, true),
        ('districts', districts, true),
        ('districts_districts', districts, false),
        ('municipalities', '(select * from ' ~ municipal ~ ' where ' ~ outside_vienna ~ ')', false),
        ('municipalities', '(select * from ' ~ municipal ~ ' where not (' ~ outside_vienna ~ '))', true),
        ('municipalities_districts', municipal, false),
    ]) }}
)

select year, region_level, origin_id, destination_id, sex::varchar as sex, persons
from levels
