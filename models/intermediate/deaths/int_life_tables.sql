with probabilities as (
    {{ life_table_probabilities(ref_by_method('int_deaths_by_region'), ref('int_mean_population')) }}
),

-- Where a thin cell makes death certain, a new stretch begins: later ages still have an expectancy.
certain as (
    select year, region_code, sex, list(age) as ages from probabilities
    where death_probability = 1
    group by all
),

stretches as (
    select * exclude (ages), coalesce(len(list_filter(ages, lambda earlier: earlier < age)), 0) as stretch
    from probabilities
    left join certain using (year, region_code, sex)
),

survival as (
    select
        *,
        coalesce(product(1 - death_probability) over (
            partition by year, region_code, sex, stretch
            order by age rows between unbounded preceding and 1 preceding
        ), 1) as alive,
        -- The open class is a geometric series.
        alive * (1 - {{ life_table_alpha('age') }} * death_probability)
        / if(age = {{ max_age() }}, death_probability, 1) as years_lived
    from stretches
)

select
    year,
    region_code,
    sex,
    age,
    death_probability,
    if(stretch = 0, 100000 * alive, 0) as survivors,
    sum(years_lived) over (partition by year, region_code, sex, stretch order by age desc) / alive as life_expectancy
from survival
order by year, region_code, sex, age
