-- The workbooks' ages are the fertile ones; the paper sets the rate to zero outside them.
select purpose, births.state_code, births.age, sum(persons)::double as births, sum(mean_population) as women
from {{ ref('int_fit_reference_years') }}
inner join {{ ref('stg_workbook_births_by_mother') }} as births using (year)
inner join {{ ref('int_mean_population') }} as population
    on births.year = population.year and births.state_code = population.region_code and births.age = population.age
where flow = 'births' and sex = 'f'
group by all
