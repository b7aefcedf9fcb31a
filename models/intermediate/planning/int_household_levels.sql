select
    years.year,
    municipalities.region_code,
    {{ level_of_the_past('years.year') }} * case
        when count_after is null then coalesce(
            {{ faded_level('earlier.level', 'earlier.austrias_level', '(years.year - 1 - count_before)') }}, years.austrias_level
        )
        when count_before is null then later.level
        else earlier.level + (later.level - earlier.level) * (years.year - 1 - count_before) / (count_after - count_before)
    end as level
from {{ ref('int_household_years') }} as years
cross join {{ ids_at('municipalities_districts', ref('int_regions')) }} as municipalities
left join {{ ref('int_household_counts') }} as earlier on count_before = earlier.year and municipalities.region_code = earlier.region_code
left join {{ ref('int_household_counts') }} as later on count_after = later.year and municipalities.region_code = later.region_code
order by municipalities.region_code, years.year
