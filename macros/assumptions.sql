{% macro inherited_assumptions() %}
    (
        select
            scenarios.* exclude (based_on),
            assumed.* exclude (scenario, title, note, based_on, file, place),
            file || ', ' || place as place,
            list_position(lineage, assumed.scenario) as generation
        from {{ ref('int_scenarios_due') }} as scenarios
        inner join {{ ref('stg_assumptions') }} as assumed on list_contains(lineage, assumed.scenario)
    )
{% endmacro %}

{% macro assumptions_of_places() %}
    select assumed.*, coalesce(new_code, region_code) as code
    from {{ inherited_assumptions() }} as assumed
    left join (
        select old_code, arg_max(new_code, share_to - share_from) as new_code from {{ ref('int_municipality_successors') }}
        group by old_code
    ) as successors on region_code = old_code
    where region_code > {{ vienna() }}
    qualify generation = min(generation) over (partition by scenario, indicator, code)
{% endmacro %}

{% macro assumed_by_trend() %}
    (
        select replace(replace(target, '0_m', 'men'), '0_f', 'women') as indicator, region_code, year, value
        from {{ ref('int_trend') }}
        where not is_start
    )
{% endmacro %}

{% macro indicator_target() %}
    indicator || if(indicator = 'life_expectancy', '_' || age || '_' || sex, '')
{% endmacro %}

{% macro assumed_region_id() %}
    case when region_code = 0 then 'AT' when region_code <= {{ vienna() }} then 'AT-' || region_code else region_code::varchar end
{% endmacro %}
