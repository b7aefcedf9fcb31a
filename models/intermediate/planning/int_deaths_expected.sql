with counted as (
    select year, region_code, persons as deaths
    from {{ ref('int_published_counts') }}
    where quantity = 'deaths'
    qualify max(region_code) over (partition by year) > {{ vienna() }}
),

people as materialized (
    {{ whole_people('year in (select unnest([counted.year, counted.year + 1]) from counted)') }}
),

lived as not materialized (
    {{ years_lived(
        'people',
        'region_code, sex, age',
        '(select distinct year from counted)',
    ) }}
),

rates as (
    select year, sex, age, died.persons / lived.persons as rate
    from {{ ref_by_method('int_deaths_by_region') }} as died
    inner join lived using (year, region_code, sex, age)
    where region_code = 0 and lived.persons > 0
),

at_those_rates as (
    select year, region_code, sum(persons * rate) as expected
    from lived
    inner join rates using (year, sex, age)
    group by all
)

select
    year,
    region_code,
    deaths,
    -- Where the ages of the dead are a forecast, their total need not be the counted one.
    expected * max(deaths / expected) filter (region_code = 0) over (partition by year) as expected
from counted
inner join at_those_rates using (year, region_code)
where expected > 0
