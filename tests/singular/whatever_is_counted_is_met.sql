-- The refined method meets every published total. The paper's meets those that `provenance` calls observed.
{% set levels = "('country', 'federalstates', 'districts_districts', 'municipalities_districts')" %}

with counts as (
    select year, region_level, region_id, quantity, counted
    from {{ ref('local_counts') }}
    unpivot (counted for quantity in (residents as 'population', births, deaths, immigrants, emigrants))
    where
        (region_level in {{ levels }} or (region_level like '%registration%' and length(region_id) = 7))
        -- A file by age on the old boundaries is divided by area, where the table of totals has counted again.
        and region_id not in (
            select split.new_code::varchar from {{ ref('boundary_changes') }} as split
            where split.share < 1
        )
),

built as (
    select year, region_level, region_id, 'population' as quantity, persons from {{ ref('population_intervals') }}
    {% for quantity in ['births', 'deaths', 'immigrants', 'emigrants'] %}
        union all
        select year, region_level, region_id, '{{ quantity }}', sum(persons)
        from {{ ref(quantity) }}
        where region_level in {{ levels }} and year <= {{ last_count() }}
        group by all
    {% endfor %}
),

compared as (
    select
        year,
        region_level,
        region_id,
        quantity,
        counted,
        coalesce(persons, 0) as found,
        -- Where a state's places do not add up to its own count, they cannot all be met. Nor can the registration
        -- districts, if the register has people without one.
        if(region_id like 'AT%', 0, abs(sum(found - counted) over (
            partition by year, region_level, quantity, left(region_id, if(length(region_id) = 7, 5, 1))
        ))) as disagreement
    from counts
    inner join {{ ref('provenance') }} using (quantity, region_level, year)
    left join built using (year, region_level, region_id, quantity)
    where
        total_basis = 'observed'
        or {{ chosen_method() != 'paper' }}
        -- Before the workbooks count migrants, the immigrants are what closes the balance (paper, section 6.5).
        and not (
            quantity = 'immigrants'
            and year in (select early.year from {{ ref('int_immigrants_from_balance') }} as early)
        )
)

select * from compared
where not abs(found - counted) <= disagreement + 1e-3
