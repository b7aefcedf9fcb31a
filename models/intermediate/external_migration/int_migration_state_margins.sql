with years as (
    select * from {{ ref('int_migration_observed_years') }}
),

workbook as (
    select * from {{ ref('stg_workbook_migration') }}
    where flow in ('immigration', 'emigration')
),

top_classes as (
    select year, min(age_from) as top_class
    from {{ ref('stg_municipal_migration') }}
    where age_to = {{ max_age() }}
    group by all
),

workbook_groups as (
    select distinct year, age, age_from
    from workbook
    inner join {{ ages() }} on age between age_from and age_to
    where flow = 'immigration'
),

-- After the workbooks, another file may count each state's migrants of all ages together.
later_counts as (
    select year, flow, state_code, 0 as age_class, persons
    from {{ ref('int_state_counts') }}
    inner join years using (year)
    where flow in ('immigration', 'emigration') and not has_municipalities
),

-- The age class in which the states' migrants are known.
classes as (
    select
        year,
        age,
        case
            when year in (select later_counts.year from later_counts) then 0
            when has_municipalities or not has_states then least(age // 5 * 5, top_class)
            else age_from
        end::smallint as age_class
    from years
    cross join {{ ages() }}
    left join top_classes using (year)
    left join workbook_groups using (year, age)
),

by_class as (
    select year, flow, state_code, age_from as age_class, sum(persons) as persons
    from {{ ref('int_migration_observed_by_municipality') }}
    group by all
    union all
    select year, flow, state_code, age_from as age_class, persons
    from workbook
    inner join years using (year)
    where sex is null and not has_municipalities
    union all
    select * from later_counts
),

inhabitants as (
    select state_code, sum(persons) as persons
    from {{ ref('int_population_observed_by_municipality') }}
    group by all
),

-- Tells the states apart in a year for which only the country's file has counts.
intensities as (
    select
        nearest.year,
        workbook.flow,
        workbook.state_code,
        (sum(workbook.persons) + 1) / any_value(inhabitants.persons) as intensity
    from ({{ nearest_observed_years('years', 'workbook') }}) as nearest
    inner join workbook on nearest.pattern_year = workbook.year
    inner join inhabitants using (state_code)
    group by all
),

grid as (
    select years.*, flows.flow, states.state_code, sexes.sex, classes.age, classes.age_class
    from years
    inner join classes using (year)
    cross join (values ('immigration'), ('emigration')) as flows (flow)
    cross join {{ ref('federal_states') }} as states
    cross join {{ sexes() }}
),

population as (
    select year as population_year, state_code, sex, age, persons from {{ ref('int_population_by_state') }}
)

select
    year,
    flow,
    state_code,
    sex,
    age,
    age_class,
    -- Municipal counts bind class by class; population weights leave all ages to be rounded together.
    if(has_municipalities, age_class, 0)::smallint as age_block,
    -- With both files the paper gives every place the country's shares within a class: a flat seed does that.
    case
        when has_municipalities and has_ages then 1
        -- The hundredth of a person lets migrants be counted at an age that no resident has.
        else (coalesce(population.persons, 0) + 0.01) * {{ migration_age_curve('age') }} * coalesce(intensity, 1)
    end as seed,
    coalesce(by_class.persons, if(has_municipalities or has_states, 0, null))::double as state_class_total,
    by_sex.persons::double as state_sex_total,
    if(has_ages, coalesce(country.persons, 0), null)::double as country_age_total
from grid
left join population using (population_year, state_code, sex, age)
left join intensities using (year, flow, state_code)
left join by_class using (year, flow, state_code, age_class)
left join {{ ref_by_method('int_migration_totals_by_sex') }} as by_sex using (year, flow, state_code, sex)
left join {{ ref('stg_country_migration') }} as country using (year, flow, sex, age)
