with around as (
    select
        years.*,
        places.region_code,
        years.year - 1 - count_before as years_since,
        earlier.level as level_before,
        later.level as level_after
    from {{ ref('int_household_years') }} as years
    cross join {{ ids_at('municipalities_districts', ref('int_regions')) }} as places
    left join {{ ref('int_household_counts') }} as earlier
        on count_before = earlier.year and places.region_code = earlier.region_code
    left join {{ ref('int_household_counts') }} as later
        on count_after = later.year and places.region_code = later.region_code
)

select
    year,
    region_code,
    {{ level_of_the_past('year') }} * coalesce(
        level_before + (level_after - level_before) * years_since / (count_after - count_before),
        {{ faded_level('level_before', 'austrias_level', 'years_since') }},
        level_after,
        austrias_level
    ) as level
from around
order by region_code, year
