with both_sexes as (
    select year, {{ parent_code('region_code') }} as state_code, region_code, sum(persons) as weight
    from {{ ref_by_method('int_births_by_mother_by_region') }}
    where region_code > {{ vienna() }}
    group by all
),

districts as (
    select
        year,
        region_code,
        sex,
        {{ proportional_split('persons', 'weight', 'year, state_code, sex') }} as persons
    from {{ ref('int_births_by_state') }}
    inner join both_sexes using (year, state_code)
)

{{ stack_regions('districts', ref('int_births_by_state'), keys='sex') }}
