with death as (
    {{ farr_probability(ref('int_cohorts'), 'deaths') }}
),

emigration as (
    {{ farr_probability(ref('int_cohorts'), 'emigrants') }}
),

-- A person leaves at most once, so the two events share a probability of at most 1.
together as (
    select
        year,
        region_code,
        sex,
        age,
        death.ratio as death_ratio,
        emigration.ratio as emigration_ratio,
        greatest(death_ratio + emigration_ratio, 1) as excess,
        death.is_borrowed or excess > 1 as is_adjusted
    from death
    inner join emigration using (year, region_code, sex, age)
)

select
    year,
    region_code,
    sex,
    age,
    death_ratio / excess as death_probability,
    least(emigration_ratio / excess, 1 - death_probability) as emigration_probability,
    is_adjusted
from together
order by year, region_code
