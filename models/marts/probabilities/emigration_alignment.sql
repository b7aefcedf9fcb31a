{% if method_has('int_alignment_by_region') %}
    with levels as (
        {{ at_every_level(regions=ref_by_method('int_alignment_by_region')) }}
    )

    select year, region_level, region_id, sex::varchar as sex, age, factor
    from levels
{% else %}
    {{ no_rows() }}
{% endif %}
