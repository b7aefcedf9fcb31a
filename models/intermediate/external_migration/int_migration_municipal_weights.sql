{{ config(materialized='view') }}

with years_without_municipalities as (
    select year, population_year, flow
    from {{ ref('int_migration_observed_years') }}
    cross join (values ('immigration'), ('emigration')) as flows (flow)
    where not has_municipalities
),

population as (
    select year as population_year, * exclude (year) from {{ ref('int_population_by_municipality') }}
    where year in (select wanted.population_year from years_without_municipalities as wanted)
),

residents as (
    select year as population_year, region_code as state_code, sex, age from {{ ref('int_population_by_region') }}
),

ages_without_residents as (
    select year, population_year, flow, state_code, sex, age
    from {{ ref('int_migration_fitted_by_state') }}
    inner join years_without_municipalities using (year, flow)
    anti join residents using (population_year, state_code, sex, age)
)

select year, flow, state_code, region_code, sex, age, age_from as age_block, persons as weight
from {{ ref('int_migration_observed_by_municipality') }}
inner join {{ ages() }} on age between age_from and age_to
cross join {{ sexes() }}
union all
select year, flow, state_code, region_code, sex, age, 0 as age_block, persons as weight
from years_without_municipalities
inner join population using (population_year)
union all
select year, flow, state_code, region_code, sex, empty.age, 0 as age_block, sum(persons)::integer as weight
from ages_without_residents as empty
inner join population using (population_year, state_code, sex)
group by all
