-- One row per year, district, state or country, sex and age: the probabilities of the paper's section 6.6, with
-- that of emigrating multiplied by the alignment's factor as far as deaths leave room.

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
