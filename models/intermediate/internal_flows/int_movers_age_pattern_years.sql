with counted as (
    select year, bool_and(sex <> 'all') as has_sex, count(distinct side) = 2 as is_counted
    from {{ ref('int_movers_ages_observed') }}
    semi join {{ ref('int_flows_years') }} using (year)
    group by all
),

sources as (
    select year, has_sex, is_counted from counted
    union all
    -- Without any counted ages, the years whose age groups the workbooks have follow a model curve.
    select year, true, false from {{ ref('int_flows_years') }}
    where source not in ('tables', 'forecast') and not exists (select 1 from counted)
),

patterns as (
    select year, year as pattern_year, -year as pattern_id from sources
    union all
    select * from ({{ nearest_observed_years(ref('int_flows_years'), 'sources') }}) as nearest
    anti join sources using (year)
)

select
    patterns.year,
    pattern_year,
    pattern_id,
    sources.is_counted and pattern_id < 0 as is_counted,
    -- Ages by sex would not agree with flows whose sexes are only an estimate.
    not (sources.is_counted and pattern_id < 0) or (sources.has_sex and source <> 'districts_without_sex') as has_sex
from patterns
inner join sources on patterns.pattern_year = sources.year
inner join {{ ref('int_flows_years') }} as flows on patterns.year = flows.year
