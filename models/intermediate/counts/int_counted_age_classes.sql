-- One row per counted 1 January, state, sex and age: the people of its age class, and the age's weight in that class
-- (paper, section 6.1, step 6). Municipal counts go before the workbooks'.
-- Most classes are single ages. Older years end in 95 and over, which is split as in the nearest years that resolve it.

with classes as materialized (
    select
        year,
        {{ state_of_municipality('municipality_code') }}::integer as state_code,
        sex,
        age as age_from,
        age as age_to,
        sum(persons)::integer as persons
    from {{ ref('stg_municipal_population') }}
    group by all
    union all by name
    select * from {{ ref('stg_workbook_population') }}
    anti join {{ ref('stg_municipal_population') }} using (year)
)

{{ ages_in_their_classes('classes') }}
