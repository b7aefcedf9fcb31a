{{ config(materialized='view') }}
{% set fit_sex = as_sex("if(has_sex, sex, 'all')") %}

with years as (
    select distinct year, pattern_id, is_counted, has_sex from {{ ref('int_movers_age_pattern_years') }}
),

totals as (
    select year, {{ as_side('side') }} as side, region_code, sex, sum(persons) as total
    from {{ ref('int_flows_by_district') }}
    unpivot (region_code for side in (origin_code as 'origin', destination_code as 'destination'))
    group by all
),

cells as (
    select
        years.*,
        side,
        {{ parent_code('region_code') }} as state_code,
        region_code,
        sex,
        age,
        total,
        rate * (mean_population + 0.01) as expected
    from years
    inner join totals using (year)
    inner join {{ ref('int_movers_at_risk') }} using (year, region_code, sex)
    inner join {{ ref('int_movers_age_rates') }} using (pattern_id, side, region_code, sex, age)
),

counted as (
    select year, side, region_code, {{ fit_sex }} as fit_sex, age, sum(persons) as persons
    from {{ ref('int_movers_ages_observed') }}
    inner join years using (year)
    group by all
),

counted_ages as (
    select *, {{ proportional_split(1, 'persons', 'year, side, region_code, fit_sex') }} as counted_share
    from counted
    where persons > 0
),

counted_cells as (
    select *, {{ fit_sex }} as fit_sex from cells
    where is_counted
),

with_counts as (
    select
        *,
        -- The flows may show a mover in a district for which the ages, from another source, show none.
        {{ first_usable_weight(
            ['coalesce(counted_share, 0)', 'expected'], 'year, side, region_code, fit_sex'
        ) }} as weight
    from counted_cells
    left join counted_ages using (year, side, region_code, fit_sex, age)
),

district_totals as (
    select year, side, region_code, sum(total) as district_total from totals
    group by all
),

state_totals as (
    select year, side, {{ parent_code('region_code') }} as state_code, sum(total) as state_total from totals
    group by all
),

group_totals as (
    select year, side, state_code, age, age_from as age_class, share * state_total as state_class_total
    from {{ ref('int_movers_age_groups') }}
    inner join state_totals using (year, side, state_code)
    inner join {{ ages() }} on age between age_from and age_to
)

select
    year,
    side,
    state_code,
    region_code,
    sex,
    age,
    if(has_sex, coalesce(counted_share * total, weight), expected) as seed,
    total,
    if(
        has_sex,
        null,
        district_total * sum(weight) over (partition by year, side, region_code, age)
        / sum(weight) over (partition by year, side, region_code)
    ) as district_age_total
from with_counts
inner join district_totals using (year, side, region_code)
union all by name
select year, side, state_code, region_code, sex, age, expected as seed, total, age_class, state_class_total
from cells
left join group_totals using (year, side, state_code, age)
where not is_counted
