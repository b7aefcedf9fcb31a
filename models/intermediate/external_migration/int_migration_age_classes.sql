with top_classes as (
    select year, min(age_from) as top_class
    from {{ ref('stg_municipal_migration') }}
    where age_to = {{ max_age() }}
    group by all
),

workbook_groups as (
    select distinct year, age, age_from
    from {{ ref('stg_workbook_migration') }}
    inner join {{ ages() }} on age between age_from and age_to
    where flow = 'immigration'
)

select
    year,
    age,
    case
        when has_municipalities or not has_states then least(age // 5 * 5, top_class)
        else workbook_groups.age_from
    end::smallint as age_class,
    -- Municipal counts bind class by class; population weights leave all ages to be rounded together.
    if(has_municipalities, age_class, 0)::smallint as age_block
from {{ ref('int_migration_observed_years') }}
cross join {{ ages() }}
left join top_classes using (year)
left join workbook_groups using (year, age)
