{% for side, margin in [('origin', 'leavers'), ('destination', 'arrivals')] %}
    select
        year,
        'districts_districts' as region_level,
        region_id,
        '{{ side }}' as side,
        sex::varchar as sex,
        age,
        factor
    from {{ fitted_margin(margin) }} as fitted
    inner join {{ ids_at('districts_districts', ref('int_internal_regions')) }} as ids
        on fitted.{{ side }}_code = ids.region_code
    {{ 'union all' if not loop.last }}
{% endfor %}
