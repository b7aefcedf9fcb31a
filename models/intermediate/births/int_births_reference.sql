-- One row per purpose, state and fertile age: the birth rate of the last three observed years, which the fit
-- starts from (paper, section 6.2.1).
-- The workbooks' ages are the fertile ones; the rate is zero outside them.

select
    purpose,
    born.state_code,
    born.age,
    sum(persons)::double as births,
    sum(mean_population) as women,
    coalesce(births / nullif(women, 0), 0) as reference
from {{ ref('int_fit_past_years') }}
inner join {{ ref('stg_workbook_births_by_mother') }} as born using (year)
inner join {{ ref('int_mean_population') }} as population
    on born.year = population.year and born.state_code = population.region_code and born.age = population.age
where flow = 'births' and is_reference and sex = 'f'
group by purpose, born.state_code, born.age
