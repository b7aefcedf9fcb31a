with edges as (
    select unnest([age_from, age_to + 1]) as edge from {{ ref('age_groups') }}
),

bands as (
    select age, max(edge) as band from {{ ages() }}
    inner join edges on edge <= age
    group by age
),

years as (
    select year from {{ ref('int_population_years') }}
    where source <> 'forecast' or not {{ method_has('int_future_by_place') }}
),

in_bands as (
    {% for step in ['int_population_by_region', 'int_population_by_municipality', 'int_population_in_vienna'] %}
        select year, region_code, band, sum(persons) as persons from {{ ref(step) }}
        semi join years using (year)
        inner join bands using (age)
        group by all
        {{ 'union all' if not loop.last }}
    {% endfor %}
)

select year, region_code, age_from, age_to, sum(if(band between age_from and age_to, persons, 0))::double as persons
from in_bands
cross join {{ ref('age_groups') }}
group by all
