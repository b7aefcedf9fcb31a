{{ deaths_by_single_age(ref('stg_workbook_deaths')) }}
