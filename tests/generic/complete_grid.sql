{# Fails for each year and region, down to `districts_districts`, that lacks a sex or an age. #}
{% test complete_grid(model, sexes=2, last_age=100, regions=none) %}
    with found as (
        select year, region_level, region_id, count(*) filter (age between 0 and {{ last_age }}) as cells
        from {{ model }}
        group by all
    )

    select year, region_level, region_id, cells
    from (select distinct year from found)
    cross join (
        select region_level, region_id from {{ regions or ref('regions') }}
        where region_level not like 'municipalities%'
    )
    full join found using (year, region_level, region_id)
    where cells is distinct from {{ sexes * (last_age + 1) }}
{% endtest %}
