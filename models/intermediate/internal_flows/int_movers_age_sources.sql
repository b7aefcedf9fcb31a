with counted as (
    select * from {{ ref('int_movers_ages_observed') }}
    semi join {{ ref('int_flows_years') }} using (year)
),

years_to_model as (
    select pattern_year as year from {{ ref('int_movers_age_pattern_years') }}
    where not exists (select 1 from counted)
),

modelled as (
    select
        year,
        side,
        {{ parent_code('region_code') }} as state_code,
        region_code,
        sex,
        age,
        (mean_population + 0.01) * {{ migration_age_curve('age') }} as weight
    from {{ ref('int_movers_at_risk') }}
    semi join years_to_model using (year)
    cross join {{ sides() }}
),

group_of_age as (
    select year, side, state_code, age, age_from, group_total
    from {{ ref('int_movers_age_groups') }}
    inner join {{ ages() }} on age between age_from and age_to
)

select year, side, region_code, sex, age, persons
from counted
union all
-- Where only one side is exported, a district's arrivals are taken to be as old as its leavers, or the reverse.
select year, sides.side, region_code, sex, age, persons
from counted
inner join {{ sides() }} on counted.side <> sides.side
qualify count(distinct counted.side) over (partition by year) = 1
union all
select
    year,
    side,
    region_code,
    sex,
    age,
    coalesce({{ proportional_split('(group_total + 0.01)', 'weight', 'year, side, state_code, age_from') }}, weight)
from modelled
left join group_of_age using (year, side, state_code, age)
