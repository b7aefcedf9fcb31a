with weights as (
    select * from {{ ref_by_method('int_migration_municipal_weights') }}
    where flow = 'emigration'
)

select
    year,
    state_code,
    region_code,
    sex,
    age,
    {{ proportional_split('persons', 'weight', 'year, state_code, sex, age') }} as persons
from {{ ref_by_method('int_emigrants_by_state') }}
inner join weights using (year, state_code, sex, age)
where persons > 0
order by year, state_code
