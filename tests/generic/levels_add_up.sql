{#
    Fails where the regions of a level do not sum to their parent, and for a region that `regions` lacks.
    `by` are the keys besides year and region.

    Most municipalities are their own parent at two levels. Comparing those cell by cell would be nine
    tenths of the work, so an only child is compared by year: its sum, and a sum weighted by a hash of the keys.
#}
{% test levels_add_up(model, by, regions=none, tolerance=1e-6, sliced=false) %}
    {% set model = slice_to_test(model) if sliced else model %}
    {% set regions = regions or ref('regions') %}

    with cells as not materialized (
        select * from {{ model }}
    ),

    children as (
        select
            *,
            dense_rank() over (order by region_level, parent_id)::integer as family,
            count(*) over (partition by region_level, parent_id) > 1 as has_siblings
        from {{ regions }}
        where region_level in (select distinct present.region_level from cells as present)
            and region_level <> 'country'
    ),

    -- Children count for their family and parents against it, so one pass compares all levels.
    links as (
        select region_level, region_id, family, has_siblings, 1 as sign from children
        union all
        select distinct parent_level, parent_id, family, has_siblings, -1 from children
    ),

    gaps as (
        select
            family,
            year,
            {% for key in by %}
                if(has_siblings, cells.{{ key }}, null) as {{ key }},
            {% endfor %}
            sum(coalesce(sign, 1) * persons) as gap,
            sum(sign * persons * (hash(cells.{{ by | join(", cells.") }}) & 1023)::bigint) / 1024 as weighted_gap
        from cells
        left join links using (region_level, region_id)
        group by all
    )

    select families.region_level, families.parent_id, gaps.* exclude (family)
    from gaps
    left join (select distinct family, region_level, parent_id from children) as families using (family)
    where not coalesce(abs(gap) <= {{ tolerance }} and abs(weighted_gap) <= {{ tolerance }}, false)
{% endtest %}
