-- One row per observed year, state, sex and single age: deaths (paper, section 6.3, steps 3 and 4).
-- Older years end in wider open classes. 99 and over is split first, by the nearest years that resolve it, and
-- then helps to split 95 and over.

with narrower_class_split as materialized (
    {{ split_open_class(ref('stg_workbook_deaths')) }}
),

wider_class_split as (
    {{ split_open_class('narrower_class_split') }}
)

select year, state_code, sex, age_from as age, persons::double as persons
from wider_class_split
where age_from = age_to
