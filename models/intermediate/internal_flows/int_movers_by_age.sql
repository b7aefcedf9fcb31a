-- One row per year, fitted sex, side, district and age: the district's leavers or arrivals, split by its age
-- pattern (paper, sections 6.8.2 and 6.8.3).

with totals as (
    {{ district_totals_by_method('pattern_id, fit_sex') }}
),

patterns as (
    select distinct pattern_id, pattern_year as year, unnest(if(has_sex, ['f', 'm'], ['all'])) as fit_sex
    from {{ ref_by_method('int_movers_age_pattern_years') }}
),

district_pattern as (
    select pattern_id, fit_sex, side, region_code, age, sum(persons) as weight
    from {{ ref('int_movers_age_sources') }}
    inner join patterns using (year)
    where sex = fit_sex or 'all' in (sex, fit_sex)
    group by all
),

country_pattern as (
    select pattern_id, fit_sex, side, age, sum(weight) as weight
    from district_pattern
    group by all
),

without_pattern as (
    select distinct pattern_id, fit_sex, side, region_code
    from totals
    anti join district_pattern using (pattern_id, fit_sex, side, region_code)
),

weights as (
    select * from district_pattern
    union all by name
    select * from without_pattern
    inner join country_pattern using (pattern_id, fit_sex, side)
),

shares as (
    select *, {{ proportional_split(1, 'weight', 'pattern_id, fit_sex, side, region_code') }} as share from weights
)

select year, fit_sex, side, region_code, age, total * share as persons, total
from totals
inner join shares using (pattern_id, fit_sex, side, region_code)
