with counted as (
    select year, state_code, sex, age_from, age_to, class_persons as persons
    from {{ ref('int_counted_age_classes') }}
    where age = age_from
),

forecast as (
    select * from {{ ref('stg_forecast_population') }}
    anti join counted using (year)
    where year > (select min(earliest.year) from counted as earliest)
),

classes as materialized (
    select official.* from {{ by_scenario('forecast') }} as official
    inner join {{ ref('int_scenarios_due') }} using (scenario)
    where horizon is null or year <= horizon
),

main_variant as materialized (
    select year, state_code, sex, age_from, age_to, persons from forecast
    where scenario = 'main'
),

lenders as (
    select * from counted
    union all
    select * from main_variant
)

{{ ages_in_their_classes('classes', by='scenario, year', lenders='lenders', guide='main_variant') }}
