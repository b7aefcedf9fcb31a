with curve as (
    select age, (sum(persons) + 1) * {{ migration_age_curve('age') }} as weight
    from {{ ref('int_population_observed_by_municipality') }}
    group by age
),

classes as (
    select distinct age_from, age_to from {{ ref('stg_statcube_ages') }}
),

age_shares as (
    select
        age_from,
        age_to,
        least(age, {{ max_internal_age() }})::smallint as published_age,
        sum(coalesce(weight, 1e-9)) as age_weight,
        {{ proportional_split(1, 'age_weight', 'age_from, age_to') }} as age_share
    from classes
    inner join {{ ages() }} on age between age_from and age_to
    left join curve using (age)
    group by age_from, age_to, published_age
)

select year, side, new_code as region_code, sex, published_age as age, sum(persons * share * age_share) as persons
from {{ ref('stg_statcube_ages') }}
inner join {{ ref('int_district_successors') }} on region_code = old_code
inner join age_shares using (age_from, age_to)
group by all
