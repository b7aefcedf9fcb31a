-- Older years have wider open classes: 99+ is split first, and then helps to split 95+.
with narrower_class_split as materialized (
    {{ split_open_class(ref('stg_workbook_deaths')) }}
),

wider_class_split as (
    {{ split_open_class('narrower_class_split') }}
)

select year, state_code, sex, age_from as age, persons::double as persons
from wider_class_split
where age_from = age_to
