-- One row per year with flows and each year that lends it the ages of movers (paper, section 6.8.2).
-- `has_sex` is false in a year whose ages are counted, but whose ages or flows are not counted by sex.

with sources as (
    select year, bool_and(sex <> 'all') as has_sex, bool_and(is_counted) as is_counted
    from {{ ref('int_movers_age_sources') }}
    group by all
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
