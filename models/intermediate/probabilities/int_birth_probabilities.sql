with women as (
    select year, region_code, sex, age, mean_population, leavers, coalesce(persons, 0) as births
    from {{ ref('int_cohorts') }}
    semi join {{ ref('int_births_by_mother_by_state') }} using (year)
    left join {{ ref_by_method('int_births_by_mother_by_region') }} using (year, region_code, sex, age)
    where sex = 'f'
),

ratios as (
    {{ farr_probability('women', 'births') }}
)

{{ capped_at_one('ratios') }}
