with women as (
    select year, region_code as state_code, sex, age, mean_population
    from {{ ref('int_mean_population') }}
    where sex = 'f' and region_code between 1 and {{ vienna() }}
),

reference as (
    select purpose, 'paper' as method, state_code, age, coalesce(births / nullif(women, 0), 0) as reference
    from {{ ref('int_births_reference_counts') }}
    union all
    select purpose, 'refined' as method, state_code, age, reference from {{ ref('int_births_reference_smoothed') }}
),

mean_ages as (
    select purpose, year, state_code, value as mean_age
    from {{ ref('int_fit_targets') }}
    where indicator = 'mean_age_at_childbearing'
)

select purpose, method, year, state_code, sex, age, mean_population, reference, persons as total, mean_age
from {{ ref('int_fit_totals') }}
inner join {{ ref('int_fit_methods') }} using (purpose)
inner join reference using (purpose, method, state_code)
inner join women using (year, state_code, age)
left join mean_ages using (purpose, year, state_code)
where flow = 'births'
