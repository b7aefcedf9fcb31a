with rates as (
    select year, region_code, age, persons / mean_population as rate
    from {{ ref_by_method('int_births_by_mother_by_region') }}
    inner join {{ ref('int_mean_population') }} using (year, region_code, sex, age)
    where mean_population > 0
)

select
    year,
    region_code,
    sum(rate) as total_fertility_rate,
    -- A mother aged a is a + 0.5 on average, as the publisher counts.
    sum((age + 0.5) * rate) / sum(rate) as mean_age_at_childbearing
from rates
group by all
