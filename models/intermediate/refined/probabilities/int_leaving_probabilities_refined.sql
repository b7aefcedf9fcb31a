with factors as (
    {{ alignment_by_region() }}
),

aligned as (
    select *, emigration_probability * coalesce(factor, 1) as ratio, 1 - death_probability as surviving
    from {{ ref('int_leaving_probabilities') }}
    left join factors using (year, region_code, sex, age)
)

select
    year,
    region_code,
    sex,
    age,
    death_probability,
    least(ratio, surviving) as emigration_probability,
    is_adjusted or ratio > surviving as is_adjusted
from aligned
order by year, region_code
