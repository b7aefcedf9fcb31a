{#
    A mart's body: one branch for each regional level, so that a filter on `region_level` skips the others.
    `regions` holds the country, states and districts; finer tables add their levels.
#}
{% macro publish_levels(columns, regions, municipalities=none, registration_districts=none) %}
    {% set outside_vienna = 'state_code < ' ~ vienna() %}
    {% set branches = [
        ('country', regions, 'true'),
        ('federalstates', regions, 'true'),
        ('districts', regions, 'true'),
        ('districts_districts', regions, 'true'),
        ('municipalities', municipalities, outside_vienna),
        ('municipalities', municipalities and regions, 'region_code = ' ~ vienna()),
        ('municipalities_districts', municipalities, 'true'),
        ('municipalities_registrationdistricts', registration_districts and municipalities, outside_vienna),
        ('municipalities_registrationdistricts', registration_districts, 'true'),
    ] %}
    {% for level, relation, condition in branches if relation %}
        select
            year::smallint as year,
            '{{ level }}' as region_level,
            region_id,
            {{ columns }}
        from (select * from {{ relation }} where {{ condition }}) as cells
        inner join {{ ids_at(level) }} as ids using (region_code)
        {{ 'union all' if not loop.last }}
    {% endfor %}
{% endmacro %}

{% macro ids_at(level) %}
    (select region_code, region_id from {{ ref('int_regions') }} where region_level = '{{ level }}')
{% endmacro %}
