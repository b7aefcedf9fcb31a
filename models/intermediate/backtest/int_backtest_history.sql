with seen as (
    select * from {{ ref('stg_workbook_deaths') }}
    where year < {{ first_tested_year() }} - 1
),

died as (
    {{ deaths_by_single_age('seen') }}
),

boys as (
    select sum(persons) filter (sex = 'm') / sum(persons) as share from {{ ref('stg_workbook_births') }}
    semi join seen using (year)
)

select history.* replace (coalesce(died.persons, 0) as deaths, boys.share as male_birth_probability)
from {{ ref('int_state_history') }} as history
cross join boys
left join died using (year, state_code, sex, age)
where year < {{ first_tested_year() }} - 1
