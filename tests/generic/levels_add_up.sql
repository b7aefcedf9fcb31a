{#
    Fails where the regions of a level do not sum to their parent, and for a region that `regions` lacks.
    `by` are the keys besides year and region.
#}
{% test levels_add_up(model, by, regions=none, tolerance=1e-6) %}
    {% set keys = (['year'] + by) | join(', ') %}
    {% set regions = regions or ref('regions') %}

    with levels as (
        select distinct region_level from {{ model }}
    ),

    -- Children count for their parent and parents against themselves, so one pass compares all levels.
    links as (
        select region_level, region_id, region_level as child_level, parent_id, 1 as sign
        from {{ regions }}
        where region_level <> 'country'
        union all
        select distinct parent_level, parent_id, region_level, parent_id, -1
        from {{ regions }}
        semi join levels using (region_level)
        where region_level <> 'country'
    ),

    numbered as (
        select *, dense_rank() over (order by child_level, parent_id)::integer as family from links
    ),

    gaps as (
        select family, {{ keys }}, sum(coalesce(sign, 1) * persons) as gap
        from {{ model }}
        left join numbered using (region_level, region_id)
        group by all
        having not abs(gap) <= {{ tolerance }}
    )

    select child_level, parent_id, {{ keys }}, gap
    from gaps
    left join (select distinct family, child_level, parent_id from numbered) using (family)
{% endtest %}
