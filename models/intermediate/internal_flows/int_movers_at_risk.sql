with nearest as (
    {{ nearest_observed_years(ref('int_flows_years'), ref('int_population_years'), how_many=1) }}
)

select
    nearest.year,
    region_code,
    sex,
    least(age, {{ max_internal_age() }})::smallint as age,
    sum(mean_population) as mean_population
from nearest
inner join {{ ref('int_mean_population') }} as population on nearest.pattern_year = population.year
where region_code > {{ vienna() }}
group by all
