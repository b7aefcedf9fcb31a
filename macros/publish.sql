{# One branch for each level, so that a filter skips the others. #}
{% macro at_every_level(regions, municipalities=none, registration_districts=none, ids=none) %}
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
        select cells.* replace (year::smallint as year), '{{ level }}' as region_level, region_id
        from (select * from {{ relation }} where {{ condition }}) as cells
        inner join {{ ids_at(level, ids or ref('int_regions')) }} as ids using (region_code)
        {{ 'union all by name' if not loop.last }}
    {% endfor %}
{% endmacro %}

{% macro ids_at(level, regions) %}
    (select region_code, region_id from {{ regions }} where region_level = '{{ level }}')
{% endmacro %}

{% macro pairs_at_every_level(keys, branches) %}
    {% set ancestors %}
        (select * from {{ ref('int_region_ancestors') }} semi join {{ ref('int_internal_regions') }} using (region_level))
    {% endset %}
    {% for level, relation, is_summed in branches %}
        select
            year::smallint as year,
            '{{ level }}' as region_level,
            origins.region_id as origin_id,
            destinations.region_id as destination_id,
            {{ keys }},
            {{ 'sum(persons)' if is_summed else 'persons' }} as persons
        from {{ relation }}
        inner join {{ ids_at(level, ancestors) }} as origins on origin_code = origins.region_code
        inner join {{ ids_at(level, ancestors) }} as destinations
            on destination_code = destinations.region_code
        {{ 'group by all' if is_summed }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
{% endmacro %}
