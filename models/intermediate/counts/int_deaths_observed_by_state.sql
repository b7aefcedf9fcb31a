-- One row per observed year, state, sex and single age: deaths (paper, section 6.3, steps 3 and 4).
-- Older years end in wider open classes, which are split by the nearest years that resolve them.

{{ deaths_by_single_age(ref('stg_workbook_deaths')) }}
