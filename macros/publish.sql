{#
    A mart's body: one branch for each regional level, so that a filter on `region_level` skips the others.
    `regions` holds the country, states and districts; finer tables add their levels.
#}
{% macro publish_levels(columns, regions, municipalities=none, registration_districts=none, ids=none) %}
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
        inner join {{ ids_at(level, ids or ref('int_regions')) }} as ids using (region_code)
        {{ 'union all' if not loop.last }}
    {% endfor %}
{% endmacro %}

{% macro ids_at(level, regions) %}
    (select region_code, region_id from {{ regions }} where region_level = '{{ level }}')
{% endmacro %}

{# The same for origins and destinations. Each branch is a level, a table at least that fine, and whether to sum it. #}
{% macro publish_pairs(keys, branches) %}
    {% for level, relation, is_summed in branches %}
        select
            year::smallint as year,
            '{{ level }}' as region_level,
            origins.region_id as origin_id,
            destinations.region_id as destination_id,
            {{ keys }},
            {{ 'sum(persons)' if is_summed else 'persons' }} as persons
        from {{ relation }}
        inner join {{ ids_at(level, ref('int_internal_ancestors')) }} as origins on origin_code = origins.region_code
        inner join {{ ids_at(level, ref('int_internal_ancestors')) }} as destinations
            on destination_code = destinations.region_code
        {{ 'group by all' if is_summed }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
{% endmacro %}
