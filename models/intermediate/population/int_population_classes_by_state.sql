-- One row per year, state, sex and age class: people on 1 January, from the year's best source (paper, section
-- 6.1).
-- Most classes are single ages. Older years end in 95 and over, and some forecast variants have only age groups.

with offered as (
    select
        year,
        'municipalities' as source,
        state_code,
        sex,
        age as age_from,
        age as age_to,
        sum(persons)::integer as persons
    from {{ ref('int_population_observed_by_municipality') }}
    group by all
    union all by name
    select *, 'states' as source from {{ ref('stg_workbook_population') }}
    union all by name
    select *, 'forecast' as source from {{ ref('int_forecast_population') }}
)

select year, state_code, sex, age_from, age_to, persons
from offered
semi join {{ ref('int_population_years') }} using (year, source)
