-- The paper's method uses only the counts with ages.
with totals as (
    select year, region_code, persons as found from {{ ref('int_population_intervals') }}
)

select year, region_code, persons, found
from {{ ref('int_municipal_counts') }}
inner join {{ ref('int_population_years') }} using (year)
left join totals using (year, region_code)
where
    quantity = 'residents'
    and source <> 'forecast'
    and (has_ages or {{ places_age() }})
    and found is distinct from persons
