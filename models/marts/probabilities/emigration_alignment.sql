-- One row per year, region, sex and age: the factor by which the refined method has multiplied the emigration
-- probability, so that a simulation stays on the published population. Empty with the paper's method. Levels:
-- `country` to `districts_districts`.

{% if method_has('int_alignment_by_region') %}
    with levels as (
        {{ at_every_level(regions=ref_by_method('int_alignment_by_region')) }}
    )

    select year, region_level, region_id, sex::varchar as sex, age, factor
    from levels
{% else %}
    {{ no_rows() }}
{% endif %}
