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
