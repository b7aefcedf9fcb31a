with from_municipalities as (
    select year, state_code, sex, age as age_from, age as age_to, sum(persons)::integer as persons
    from {{ ref('int_population_observed_by_municipality') }}
    group by all
)

select * from from_municipalities
union all by name
select *
from {{ ref('stg_workbook_population') }}
anti join from_municipalities using (year)
