-- One row per purpose, flow and observed year before the first fitted one, ranked from the latest (paper, sections
-- 6.2.1 and 6.3).
-- The three latest give the reference schedule that a fit starts from.

with fits as (
    select purpose, flow, min(year) as first_year
    from {{ ref('int_fit_totals') }}
    group by all
),

observed as (
    select distinct year from {{ ref('stg_workbook_deaths') }}
    semi join {{ ref('int_population_years') }} using (year)
)

select
    purpose,
    flow,
    year,
    -- Skipped years come last, and serve only if there are no others.
    row_number() over (
        partition by purpose, flow
        order by flow = 'deaths' and list_contains({{ years_of('mortality_skip_years') }}, year) asc, year desc
    ) as recency,
    recency <= 3 as is_reference
from fits
inner join observed on year < first_year
