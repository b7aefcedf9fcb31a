with women as (
    select year, region_code as state_code, sex, age, mean_population
    from {{ ref('int_mean_population') }}
    where sex = 'f' and region_code between 1 and {{ vienna() }}
),

-- The workbooks' ages are the fertile ones; the paper sets the rate to zero outside them.
reference as (
    select purpose, state_code, age, coalesce(sum(persons) / nullif(sum(mean_population), 0), 0) as reference
    from {{ ref('int_fit_reference_years') }}
    inner join {{ ref('stg_workbook_births_by_mother') }} using (year)
    inner join women using (year, state_code, age)
    where flow = 'births'
    group by all
),

mean_ages as (
    select purpose, year, state_code, value as mean_age
    from {{ ref('int_fit_indicators') }}
    where indicator = 'mean_age_at_childbearing'
)

select purpose, year, state_code, sex, age, mean_population, reference, persons as total, mean_age
from {{ ref('int_fit_totals') }}
inner join reference using (purpose, state_code)
inner join women using (year, state_code, age)
left join mean_ages using (purpose, year, state_code)
where flow = 'births'
