with fits as (
    select purpose, flow, min(year) as first_year
    from {{ ref('int_fit_totals') }}
    group by all
),

observed as (
    select distinct year from {{ ref('stg_workbook_deaths') }}
    semi join {{ ref('int_population_by_state') }} using (year)
)

select
    purpose,
    flow,
    year,
    -- Skipped years come last, and serve only if there are no others.
    row_number() over (
        partition by purpose, flow
        order by flow = 'deaths' and list_contains({{ years_of('mortality_skip_years') }}, year) asc, year desc
    ) as recency
from fits
inner join observed on year < first_year
