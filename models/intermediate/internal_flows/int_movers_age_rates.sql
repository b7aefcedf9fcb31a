with patterns as (
    {{ years_of_each_pattern(ref('int_movers_age_pattern_years')) }}
),

residents as (
    select
        *,
        (mean_population + 0.01) / sum(mean_population + 0.01) over (partition by year, region_code, age) as sex_share
    from {{ ref('int_movers_at_risk') }}
    semi join patterns using (year)
),

movers as (
    select year, side, region_code, sex, age, sum(persons) as persons from {{ ref('int_movers_age_sources') }}
    group by all
),

both_sexes as (
    select * exclude (sex) from movers
    where sex = 'all'
),

pooled as (
    select
        pattern_id,
        side,
        region_code,
        sex,
        age,
        sum(mean_population) as at_risk,
        sum(coalesce(movers.persons, both_sexes.persons * sex_share, 0)) as moved
    from residents
    inner join patterns using (year)
    cross join {{ sides() }}
    left join movers using (year, side, region_code, sex, age)
    left join both_sexes using (year, side, region_code, age)
    group by all
),

with_country_rate as (
    select *, (sum(moved) over same_age + 0.1) / (sum(at_risk) over same_age + 1) as country_rate
    from pooled
    window same_age as (partition by pattern_id, side, sex, age)
),

with_usual_rate as (
    select
        *,
        country_rate * (sum(moved) over district + 1) / (sum(at_risk * country_rate) over district + 1) as usual_rate
    from with_country_rate
    window district as (partition by pattern_id, side, region_code, sex)
)

select pattern_id, side, region_code, sex, age, usual_rate * (moved + 5) / (at_risk * usual_rate + 5) as rate
from with_usual_rate
