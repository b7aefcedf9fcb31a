{% macro flows_on_newest_boundaries(flows, successors) %}
    select
        year,
        origins.new_code as origin_code,
        destinations.new_code as destination_code,
        sex,
        sum(flows.persons * origins.share * destinations.share) as persons
    from {{ flows }} as flows
    inner join {{ successors }} as origins on flows.origin_code = origins.old_code
    inner join {{ successors }} as destinations on flows.destination_code = destinations.old_code
    group by all
{% endmacro %}

{% macro fitted_margin(margin) %}
    (
        select
            year,
            sex,
            region_code as {{ 'destination_code' if margin == 'arrivals' else 'origin_code' }},
            age_or_destination{{ '::integer as destination_code' if margin == 'flows' else ' as age' }},
            factor,
            persons
        from {{ ref('int_internal_migrants_fitted') }}
        where margin = '{{ margin }}'
    )
{% endmacro %}

{% macro flow_pattern(flows, parent) %}
    select
        pattern_id,
        {{ parent_code('origin_code') }} as origin_{{ parent }},
        {{ parent_code('destination_code') }} as destination_{{ parent }},
        origin_code,
        destination_code,
        sex,
        sum(persons) as weight
    from {{ flows }}
    inner join ({{ years_of_each_pattern(ref('int_flows_pattern_years')) }}) as patterns using (year)
    where persons > 0
    group by all
{% endmacro %}

{% macro movers_of(side) %}
    select year, region_code, sex, age, persons from {{ ref('int_movers_by_region') }} where side = '{{ side }}'
{% endmacro %}

{% macro flows_spread_to_municipalities(only='') %}
    select year, origin_code, destination_code, sex, persons * share as persons
    from (
        select * from (
            select * rename (origin_code as origin_district, destination_code as destination_district)
            from {{ ref_by_method('int_flows_by_district') }}
        ) {{ only }}
    )
    inner join ({{ pattern_of_each_year(ref('int_flows_pattern_years')) }}) using (year)
    inner join {{ ref('int_flows_municipal_shares') }} using (pattern_id, origin_district, destination_district, sex)
{% endmacro %}
