with counted as (
    select distinct year, source from {{ ref('int_flows_observed_by_district') }}
),

totals as (
    select year, source from {{ ref('int_flows_state_totals') }}
    group by all
    having sum(departures) > 0
)

select year, source from counted
union all
select year, source from totals
anti join counted using (year)
-- Totals without moves within the states need some year that has them.
where
    exists (select 1 from counted as any_year)
    or 'workbooks' in (select any_total.source from totals as any_total)
